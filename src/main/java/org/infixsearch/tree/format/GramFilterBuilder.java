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

  private static final int SEEN_BITS = 11;

  private final byte[] bits;

  /** A cache of the pairs of words whose grams are in the filter. Most of a log's are. */
  private final long[] seen = new long[2 << SEEN_BITS];

  /** Makes an empty filter for about {@code textLength} bytes of text. */
  public GramFilterBuilder(long textLength) {
    bits = new byte[Integer.highestOneBit(Math.clamp(textLength, Long.BYTES, MAX_LENGTH))];
  }

  /** Adds the grams of an entry. */
  public void add(BytesRef entry) {
    int end = entry.offset + entry.length;
    int at = entry.offset;
    for (; at <= end - 2 * Long.BYTES; at += Long.BYTES) {
      if (isNew(Words.get(entry.bytes, at), Words.get(entry.bytes, at + Long.BYTES))) {
        for (int i = 0; i < Long.BYTES; i++) {
          addBoth(entry.bytes, at + i);
        }
      }
    }
    for (; at <= end - Grams.LONG; at++) {
      addBoth(entry.bytes, at);
    }
    for (; at <= end - Grams.SHORT; at++) {
      GramFilter.add(Grams.hashShort(entry.bytes, at), bits);
    }
  }

  private void addBoth(byte[] text, int at) {
    GramFilter.add(Grams.hashLong(text, at), bits);
    GramFilter.add(Grams.hashShort(text, at), bits);
  }

  /** Tells whether the grams that start in the first of two words may be missing. */
  private boolean isNew(long first, long second) {
    long hash = (first ^ Long.rotateLeft(second, 29)) * 0x9E3779B97F4A7C15L;
    int slot = 2 * (int) (hash >>> (Long.SIZE - SEEN_BITS));
    // An empty slot looks like two words of zeros, so those are never taken as seen.
    boolean known = ((seen[slot] ^ first) | (seen[slot + 1] ^ second)) == 0 && first != 0;
    seen[slot] = first;
    seen[slot + 1] = second;
    return !known;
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
