package org.infixsearch.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.lucene.util.Version;

/** Describes what the figures were taken on. */
final class MachineDescription {
  private MachineDescription() {}

  static String describe() throws IOException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return String.format(
        Locale.ROOT,
        "%s, %d cores, %.0f GiB, %s; Java %s (%s), Lucene %s; load %.1f at the start",
        processor(),
        system.getAvailableProcessors(),
        (double) system.getTotalMemorySize() / (1L << 30),
        system.getName(),
        System.getProperty("java.version"),
        System.getProperty("java.vendor"),
        Version.LATEST,
        system.getSystemLoadAverage());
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
