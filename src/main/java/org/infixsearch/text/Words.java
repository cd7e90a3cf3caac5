package org.infixsearch.text;

import org.apache.lucene.util.BitUtil;

/**
 * Treats a {@code long} as eight bytes, lowest first, to compare them in one step.
 *
 * @lucene.internal
 */
public final class Words {
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_SEVEN_BITS = 0x7F * ONES;

  private Words() {}

  /** Tells whether a whole word starts at this index. */
  public static boolean fits(byte[] bytes, int at) {
    return at <= bytes.length - Long.BYTES;
  }

  /** Reads the word that starts at this index. */
  public static long get(byte[] bytes, int at) {
    return (long) BitUtil.VH_LE_LONG.get(bytes, at);
  }

  /** Writes a word at this index. */
  public static void set(byte[] bytes, int at, long word) {
    BitUtil.VH_LE_LONG.set(bytes, at, word);
  }

  /** Returns a word with this value in all eight bytes. */
  public static long repeat(byte value) {
    return (value & 0xFF) * ONES;
  }

  /** Returns a word with the top bit set in just those bytes in which the two words agree. */
  public static long equalBytes(long a, long b) {
    long difference = a ^ b;
    return ~(((difference & LOW_SEVEN_BITS) + LOW_SEVEN_BITS) | difference | LOW_SEVEN_BITS);
  }

  /** Returns the index of the first byte that is not zero, or 8 if there is none. */
  public static int firstByte(long word) {
    return Long.numberOfTrailingZeros(word) >>> 3;
  }

  /** Returns the first index of a value within {@code [from, to)}, or else {@code to}. */
  public static int indexOf(byte value, byte[] bytes, int from, int to) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long found = equalBytes(get(bytes, at), repeat(value));
      if (found != 0) {
        return at + firstByte(found);
      }
    }
    while (at < to && bytes[at] != value) {
      at++;
    }
    return at;
  }

  /** Returns the length of the common prefix of two byte ranges, at most {@code limit}. */
  public static int commonPrefix(byte[] a, int aFrom, byte[] b, int bFrom, int limit) {
    int length = 0;
    for (; length <= limit - Long.BYTES; length += Long.BYTES) {
      long difference = get(a, aFrom + length) ^ get(b, bFrom + length);
      if (difference != 0) {
        return length + firstByte(difference);
      }
    }
    while (length < limit && a[aFrom + length] == b[bFrom + length]) {
      length++;
    }
    return length;
  }
}
