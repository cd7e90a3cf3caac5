package org.infixsearch.text;

import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Finds one string of bytes in others, in linear time. Safe for use by many threads.
 *
 * <p>It tests eight offsets at a time for the string's first and last byte, and compares in full
 * where both match. If too many long comparisons fail, it switches to Knuth-Morris-Pratt.
 *
 * @lucene.internal
 */
public final class BytesFinder {
  private final byte[] needle;
  private final long first;
  private final long last;
  private volatile int @Nullable [] borders;

  /** Makes a finder for a string of at least one byte. */
  public BytesFinder(byte[] needle) {
    this.needle = needle;
    first = Words.repeat(needle[0]);
    last = Words.repeat(needle[needle.length - 1]);
  }

  /** Returns the bytes sought, which the caller must not change. */
  public byte[] needle() {
    return needle;
  }

  /** Tells whether a text has an occurrence. */
  public boolean isIn(BytesRef text) {
    return indexIn(text.bytes, text.offset, text.offset + text.length) >= 0;
  }

  /** Returns where the first occurrence within {@code [from, to)} starts, or -1. */
  public int indexIn(byte[] text, int from, int to) {
    int length = needle.length;
    int lastStart = to - length;
    int lastWord = Math.min(lastStart, text.length - length + 1 - Long.BYTES);
    long compared = 0;
    int at = from;
    for (; at <= lastWord; at += Long.BYTES) {
      long places =
          Words.equalBytes(Words.get(text, at), first)
              & Words.equalBytes(Words.get(text, at + length - 1), last);
      for (; places != 0; places &= places - 1) {
        int start = at + Words.firstByte(places);
        if (start > lastStart) {
          return -1;
        }
        int common = Words.commonPrefix(needle, 0, text, start, length);
        if (common == length) {
          return start;
        }
        compared += common;
        if (compared > 8L * (start - from + length)) {
          return searchByBorders(text, start, to);
        }
      }
    }
    for (; at <= lastStart; at++) {
      if (Words.commonPrefix(needle, 0, text, at, length) == length) {
        return at;
      }
    }
    return -1;
  }

  /**
   * Returns where the next occurrence before {@code to} starts, given that one starts at {@code
   * previous}, or -1. They may overlap; finding them all still takes linear time.
   */
  public int nextIndexIn(byte[] text, int previous, int to) {
    int length = needle.length;
    int period = length - borders()[length];
    int end = previous + length;
    if (period <= to - end
        && Words.commonPrefix(needle, length - period, text, end, period) == period) {
      return previous + period;
    }
    // An occurrence that overlapped by a period or more would imply the one just ruled out.
    return indexIn(text, previous + Math.max(period, length - period), to);
  }

  private int[] borders() {
    int[] table = borders;
    if (table == null) {
      table = new int[needle.length + 1];
      for (int i = 1; i < needle.length; i++) {
        table[i + 1] = extend(table, table[i], needle[i]);
      }
      borders = table;
    }
    return table;
  }

  private int searchByBorders(byte[] text, int from, int to) {
    int[] table = borders();
    int matched = 0;
    for (int at = from; at < to; at++) {
      matched = extend(table, matched, text[at]);
      if (matched == needle.length) {
        return at + 1 - matched;
      }
    }
    return -1;
  }

  private int extend(int[] table, int matched, byte next) {
    int border = matched;
    while (border > 0 && needle[border] != next) {
      border = table[border];
    }
    return needle[border] == next ? border + 1 : 0;
  }
}
