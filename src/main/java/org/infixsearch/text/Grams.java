package org.infixsearch.text;

/**
 * Hashes the runs of four and of eight bytes in a text. The short ones serve short patterns; the
 * long ones tell numbers and ids apart, of which any large text has nearly all short runs.
 *
 * <p>Both cases of an ASCII letter hash alike. The hash is part of the file format.
 *
 * @lucene.internal
 */
public final class Grams {
  /** The length of the longer grams. */
  public static final int LONG = Long.BYTES;

  private static final int SHORT = Integer.BYTES;
  private static final long CASE_BIT = 0x20;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private Grams() {}

  /** Returns how many grams a text of this length has. */
  public static int count(int length) {
    return Math.max(0, length - SHORT + 1) + Math.max(0, length - LONG + 1);
  }

  /**
   * Stores the hashes of the grams within {@code [from, to)}, from index {@code at} on, and returns
   * the index after them.
   */
  public static int hash(byte[] text, int from, int to, int[] hashes, int at) {
    int next = at;
    long word = 0;
    for (int i = from; i < to; i++) {
      word = (word >>> Byte.SIZE) | ((text[i] | CASE_BIT) << (Long.SIZE - Byte.SIZE));
      if (i - from >= LONG - 1) {
        hashes[next++] = mix(word);
      }
      if (i - from >= SHORT - 1) {
        hashes[next++] = mix(word >>> Integer.SIZE);
      }
    }
    return next;
  }

  private static int mix(long gram) {
    long product = gram * MULTIPLIER;
    return (int) (((product ^ (product >>> Integer.SIZE)) * MULTIPLIER) >>> Integer.SIZE);
  }
}
