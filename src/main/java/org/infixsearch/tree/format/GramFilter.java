package org.infixsearch.tree.format;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.compat.LuceneMajor;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Grams;

/**
 * A Bloom filter of the {@link Grams} in a block's text, with or without a tree. Most trees lack
 * most rare strings, and this tells so in about one read, where a descent takes a dozen that each
 * wait for the one before.
 *
 * @param start where the filter lies in its file
 * @param length its length in bytes; a filter of none rules nothing out
 * @lucene.internal
 */
public record GramFilter(long start, int length) {

  /**
   * Bits for each position hashed. Each adds a long gram and perhaps a new short one, so about a
   * third of the bits are set.
   */
  private static final int BITS_PER_PLACE = 3;

  /** Writes the filter of the grams that start at some places of a text, and returns its length. */
  public static int write(byte[] text, int textLength, FixedBitSet places, BitStream out) {
    byte[] bits = new byte[(int) ((long) BITS_PER_PLACE * places.cardinality() / Byte.SIZE) + 1];
    for (int at = places.nextSetBit(0); at < textLength; at = places.nextSetBit(at + 1)) {
      if (at + Grams.SHORT <= textLength) {
        add(Grams.hashShort(text, at), bits);
      }
      if (at + Grams.LONG <= textLength) {
        add(Grams.hashLong(text, at), bits);
      }
    }
    out.writeBytes(bits, 0, bits.length);
    return bits.length;
  }

  static void add(int hash, byte[] bits) {
    bits[byteOf(hash, bits.length)] |= (byte) maskOf(hash);
  }

  /**
   * Returns the index of the first hash in {@code [from, to)} that the text is sure to lack, or -1.
   */
  public int firstMissing(RandomAccessInput in, int[] hashes, int from, int to) throws IOException {
    for (int i = from; i < to && length > 0; i++) {
      if ((in.readByte(start + byteOf(hashes[i], length)) & maskOf(hashes[i])) == 0) {
        return i;
      }
    }
    return -1;
  }

  /** Asks the disk for the bytes that {@link #firstMissing} would read. */
  public void prefetch(RandomAccessInput in, int[] hashes, int from, int to) throws IOException {
    for (int i = from; i < to && length > 0; i++) {
      LuceneMajor.prefetch(in, start + byteOf(hashes[i], length), 1);
    }
  }

  private static int byteOf(int hash, int length) {
    return (int) ((Integer.toUnsignedLong(hash) * length) >>> Integer.SIZE);
  }

  private static int maskOf(int hash) {
    return 1 << (hash & (Byte.SIZE - 1));
  }
}
