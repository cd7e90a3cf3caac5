package org.infixsearch.bench.results;

import java.lang.management.ManagementFactory;
import java.util.Locale;

/** Says on standard error what the benchmark is doing, and how long it has run. */
public final class ProgressLog {
  private ProgressLog() {}

  public static void say(String what) {
    long seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000;
    System.err.printf(Locale.ROOT, "%3d:%02d  %s%n", seconds / 60, seconds % 60, what);
  }
}
