package org.infixsearch.tree.format;

import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Grams;
import org.infixsearch.text.Words;

/**
 * Makes the {@link GramFilter} of text that has no tree to tell which grams are new.
 *
 * <p>It hashes every gram into a filter that would be large enough if all were different, and then
 * halves that until it is about as full as a tree's. A gram's byte is its hash scaled to the
 * filter's length, so halving is the union of each pair of bytes.
 *
 * @lucene.internal
 */
public final class GramFilterBuilder {
  /**
   * Larger filters would leave the processor's cache, and be huge arrays to the garbage collector.
   */
  private static final int MAX_LENGTH = 256 << 10;

  /** A filter is halved while no more than this share of its bits is set. */
  private static final double SPARSE = 0.2;

  private final byte[] bits;

  /** Makes an empty filter for about so much text. */
  public GramFilterBuilder(long textLength) {
    bits = new byte[Integer.highestOneBit(Math.clamp(textLength, Long.BYTES, MAX_LENGTH))];
  }

  /** Adds the grams of an entry. */
  public void add(BytesRef entry) {
    int end = entry.offset + entry.length;
    int at = entry.offset;
    for (; at <= end - Grams.LONG; at++) {
      GramFilter.add(Grams.hashLong(entry.bytes, at), bits);
      GramFilter.add(Grams.hashShort(entry.bytes, at), bits);
    }
    for (; at <= end - Grams.SHORT; at++) {
      GramFilter.add(Grams.hashShort(entry.bytes, at), bits);
    }
  }

  private double fullness(int length) {
    long set = 0;
    for (int at = 0; at < length; at += Long.BYTES) {
      set += Long.bitCount(Words.get(bits, at));
    }
    return (double) set / length / Byte.SIZE;
  }

  /** Writes the filter and returns its length. The builder is then spent. */
  public int writeTo(BitStream out) {
    int length = bits.length;
    while (length > Long.BYTES && fullness(length) <= SPARSE) {
      length /= 2;
      for (int at = 0; at < length; at++) {
        bits[at] = (byte) (bits[2 * at] | bits[2 * at + 1]);
      }
    }
    out.writeBytes(bits, 0, length);
    return length;
  }
}
