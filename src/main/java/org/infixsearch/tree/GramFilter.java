package org.infixsearch.tree;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Grams;

/**
 * A Bloom filter of the {@link Grams} in a tree's text. Most trees lack most rare strings, and this
 * tells so in about one read, where a descent takes a dozen that each wait for the one before.
 *
 * @param start where the filter lies in its file
 * @param length its length in bytes; a filter of none rules nothing out
 * @lucene.internal
 */
public record GramFilter(long start, int length) {
  /** The filter of text that has no tree. */
  public static final GramFilter NONE = new GramFilter(0, 0);

  /**
   * A shared tree has about as many edges as its text has distinct grams, however much it repeats.
   * With this many bits for each, a fifth to a half of them are set.
   */
  private static final int BITS_PER_EDGE = 3;

  /** How much text is hashed at a time. */
  private static final int CHUNK = 1 << 10;

  /** Writes the filter of a text whose shared tree has so many edges, and returns its length. */
  static int write(byte[] text, int textLength, int edges, BitStream out) {
    byte[] bits = new byte[(int) ((long) BITS_PER_EDGE * edges / Byte.SIZE) + 1];
    int[] hashes = new int[Grams.count(CHUNK)];
    for (int from = 0; from < textLength; from += CHUNK - (Grams.LONG - 1)) {
      int count = Grams.hash(text, from, Math.min(from + CHUNK, textLength), hashes, 0);
      for (int i = 0; i < count; i++) {
        bits[byteOf(hashes[i], bits.length)] |= (byte) maskOf(hashes[i]);
      }
    }
    for (byte eight : bits) {
      out.write(eight & 0xFF, Byte.SIZE);
    }
    return bits.length;
  }

  /** Returns the index of the first of these hashes that the text is sure to lack, or -1. */
  public int firstMissing(RandomAccessInput in, int[] hashes) throws IOException {
    for (int i = 0; i < hashes.length && length > 0; i++) {
      if ((in.readByte(start + byteOf(hashes[i], length)) & maskOf(hashes[i])) == 0) {
        return i;
      }
    }
    return -1;
  }

  private static int byteOf(int hash, int length) {
    return (int) ((Integer.toUnsignedLong(hash) * length) >>> Integer.SIZE);
  }

  private static int maskOf(int hash) {
    return 1 << (hash & (Byte.SIZE - 1));
  }
}
