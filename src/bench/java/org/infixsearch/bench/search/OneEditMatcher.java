package org.infixsearch.bench.search;

import java.util.List;
import java.util.function.Predicate;

/**
 * Finds a substring within one edit of a text of at most 64 code points.
 *
 * <p>One edit leaves one half of the text intact, so {@code indexOf} rules out most lines. The rest
 * are read by Wu and Manber's bit-parallel automaton, from just before the first intact half.
 */
final class OneEditMatcher implements Predicate<String> {
  private final String head;
  private final String tail;
  private final int[] codePoints;
  private final long[] asciiPositions = new long[0x80];

  OneEditMatcher(String text) {
    List<String> halves = halves(text);
    head = halves.getFirst();
    tail = halves.getLast();
    codePoints = text.codePoints().toArray();
    for (int i = 0; i < codePoints.length; i++) {
      if (codePoints[i] < asciiPositions.length) {
        asciiPositions[codePoints[i]] |= 1L << i;
      }
    }
  }

  static List<String> halves(String text) {
    int middle = text.offsetByCodePoints(0, text.codePointCount(0, text.length()) / 2);
    return List.of(text.substring(0, middle), text.substring(middle));
  }

  @Override
  public boolean test(String line) {
    int headAt = line.indexOf(head);
    if (headAt >= 0 && matchesFrom(line, headAt)) {
      return true;
    }
    int tailAt = line.indexOf(tail);
    // An edit makes the head longer by at most one code point, which is at most two chars.
    return tailAt >= 0 && matchesFrom(line, Math.max(0, tailAt - head.length() - 2));
  }

  private boolean matchesFrom(String line, int start) {
    // Bit i is set if the first i + 1 code points of the text end here.
    long exact = 0;
    long edited = 1;
    long whole = 1L << (codePoints.length - 1);
    int at = start;
    while (at < line.length() && (edited & whole) == 0) {
      int codePoint = line.codePointAt(at);
      at += Character.charCount(codePoint);
      long positions = positionsOf(codePoint);
      long inserted = exact;
      long substituted = exact << 1 | 1;
      exact = substituted & positions;
      long deleted = exact << 1;
      edited = (edited << 1 & positions) | inserted | substituted | deleted;
    }
    return (edited & whole) != 0;
  }

  private long positionsOf(int codePoint) {
    if (codePoint < asciiPositions.length) {
      return asciiPositions[codePoint];
    }
    long positions = 0;
    for (int i = 0; i < codePoints.length; i++) {
      if (codePoints[i] == codePoint) {
        positions |= 1L << i;
      }
    }
    return positions;
  }
}
