package org.infixsearch.bench.search;

import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/** Counts what follows a text in one line after another, with the JDK's strings and maps. */
public final class KeyCounts {
  /** The characters that end a key. */
  public static final String STOPS = " ,;\"'])";

  private static final int MAX_CODE_POINTS = 256;

  private final String text;
  private final Map<String, int[]> counts = new HashMap<>();

  /** How many lines have had the text. */
  private int lines;

  public KeyCounts(String text) {
    this.text = text;
  }

  public void add(String line) {
    int at = line.indexOf(text);
    lines += at < 0 ? 0 : 1;
    for (; at >= 0; at = line.indexOf(text, at + 1)) {
      int start = at + text.length();
      int end = start;
      for (int left = MAX_CODE_POINTS;
          left > 0 && end < line.length() && STOPS.indexOf(line.charAt(end)) < 0;
          left--) {
        end += Character.charCount(line.codePointAt(end));
      }
      // A count, and the last line that added to it.
      int[] count = counts.computeIfAbsent(line.substring(start, end), unseen -> new int[2]);
      count[0] += count[1] == lines ? 0 : 1;
      count[1] = lines;
    }
  }

  /** Returns the sum of the ten highest counts. */
  public int top() {
    Queue<Integer> highest = new PriorityQueue<>();
    for (int[] count : counts.values()) {
      if (highest.size() < Mode.TOP_HITS || count[0] > highest.element()) {
        highest.add(count[0]);
      }
      if (highest.size() > Mode.TOP_HITS) {
        highest.remove();
      }
    }
    return highest.stream().mapToInt(Integer::intValue).sum();
  }
}
