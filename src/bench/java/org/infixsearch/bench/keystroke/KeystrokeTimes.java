package org.infixsearch.bench.keystroke;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Times keystrokes, and prints them as rows of a Markdown table, in microseconds. */
public final class KeystrokeTimes {
  public static final String HEADER =
      """
      | Engine | Counts hits | 1 letter | 2 | 3 | 4 | 5 | 6 | 7 | 8 | Median of all | Mean | p99 | Found nothing |
      |---|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|
      """;

  /** A keystroke's time is its median over this many passes. */
  private static final int PASSES = 5;

  private KeystrokeTimes() {}

  /** Types the keystrokes over and over, both with and without counting, for {@code millis}. */
  public static void warmUp(SearchBox box, List<String> keystrokes, long millis)
      throws IOException {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    for (int i = 0; System.nanoTime() < end; i++) {
      box.search(keystrokes.get(mixed(i, keystrokes.size())), i % 3 == 0);
    }
  }

  /** Returns the index of the keystroke to type next, so that the lengths take turns. */
  private static int mixed(int turn, int count) {
    int perLength = count / Keystrokes.MAX_LETTERS;
    return turn % Keystrokes.MAX_LETTERS * perLength + turn / Keystrokes.MAX_LETTERS % perLength;
  }

  /** Returns the row of an engine: the median for each length, and figures over all lengths. */
  public static String row(String engine, SearchBox box, List<String> keystrokes, boolean counts)
      throws IOException {
    int count = keystrokes.size();
    double[][] passes = new double[count][PASSES];
    int empty = 0;
    for (int turn = 0; turn < PASSES * count; turn++) {
      int keystroke = mixed(turn, count);
      long start = System.nanoTime();
      int hits = box.search(keystrokes.get(keystroke), counts);
      passes[keystroke][turn / count] = (System.nanoTime() - start) / 1e3;
      empty += hits == 0 ? 1 : 0;
    }
    double[] times = Arrays.stream(passes).mapToDouble(each -> quantile(each, 0.5)).toArray();
    int perLength = count / Keystrokes.MAX_LETTERS;
    double[] cells = new double[Keystrokes.MAX_LETTERS];
    Arrays.setAll(
        cells, i -> quantile(Arrays.copyOfRange(times, i * perLength, (i + 1) * perLength), 0.5));
    return String.format(
        Locale.ROOT,
        "| %s | %s | %s | %s | %.0f%% |\n",
        engine,
        counts ? "yes" : "no",
        join(cells),
        join(quantile(times, 0.5), Arrays.stream(times).sum() / count, quantile(times, 0.99)),
        100.0 * empty / (PASSES * count));
  }

  private static double quantile(double[] times, double share) {
    return Arrays.stream(times).sorted().toArray()[(int) Math.ceil(share * times.length) - 1];
  }

  private static String join(double... times) {
    return Arrays.stream(times)
        .mapToObj(time -> String.format(Locale.ROOT, "%,.0f", time))
        .collect(Collectors.joining(" | "));
  }
}
