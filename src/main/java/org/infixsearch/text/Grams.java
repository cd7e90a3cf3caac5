package org.infixsearch.text;

import org.apache.lucene.util.BitUtil;
import org.infixsearch.primitives.IntList;

/**
 * Hashes the 4-byte and 8-byte n-grams of a text. The short ones serve short patterns. The long
 * ones tell numbers and ids apart, since a large text contains nearly every 4-gram of digits.
 *
 * <p>Both cases of an ASCII letter hash alike. The hash is part of the file format.
 *
 * @lucene.internal
 */
public final class Grams {
  /** The length of a short gram. */
  public static final int SHORT = Integer.BYTES;

  /** The length of a long gram. */
  public static final int LONG = Long.BYTES;

  private static final long CASE_BITS = Words.repeat((byte) 0x20);
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private Grams() {}

  /** Adds the hashes by which to test for the text in {@code [from, to)}. */
  public static void select(byte[] text, int from, int to, IntList hashes) {
    for (int start = from; start <= to - LONG; start++) {
      hashes.add(hashLong(text, start));
    }
    // With many long grams, short ones add little selectivity, and each costs a read.
    for (int start = from; start <= to - SHORT && to - from < LONG + SHORT; start++) {
      hashes.add(hashShort(text, start));
    }
  }

  /** Returns the hash of the short gram that starts at an index. */
  public static int hashShort(byte[] text, int at) {
    return mix(Integer.toUnsignedLong((int) BitUtil.VH_LE_INT.get(text, at) | (int) CASE_BITS));
  }

  /** Returns the hash of the long gram that starts at an index. */
  public static int hashLong(byte[] text, int at) {
    return mix(Words.get(text, at) | CASE_BITS);
  }

  private static int mix(long gram) {
    long product = gram * MULTIPLIER;
    return (int) (((product ^ (product >>> Integer.SIZE)) * MULTIPLIER) >>> Integer.SIZE);
  }
}
