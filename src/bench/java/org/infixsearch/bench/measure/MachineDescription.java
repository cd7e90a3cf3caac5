package org.infixsearch.bench.measure;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.lucene.util.Version;

/** Describes what the figures were taken on. */
public final class MachineDescription {
  private MachineDescription() {}

  public static String describe() throws IOException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return String.format(
        Locale.ROOT,
        "%s, %d cores, %.0f GiB, %s; Java %s (%s), Lucene %s",
        processor(),
        system.getAvailableProcessors(),
        (double) system.getTotalMemorySize() / (1L << 30),
        system.getName(),
        System.getProperty("java.version"),
        System.getProperty("java.vendor"),
        Version.LATEST);
  }

  /** Returns the load of the last minute, which shows whether the machine was quiet, or NaN. */
  public static double load() {
    double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
    return load < 0 ? Double.NaN : load;
  }

  private static String processor() throws IOException {
    String architecture = System.getProperty("os.arch");
    Path info = Path.of("/proc/cpuinfo");
    if (!Files.isReadable(info)) {
      return architecture;
    }
    return Files.readAllLines(info).stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(architecture);
  }
}
