package org.infixsearch.compat;

import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/**
 * Operations on a range of a bit set, a word at a time, for the versions of Lucene that lack them.
 */
final class BitRanges {
  private BitRanges() {}

  /** Returns the 64 bits from {@code index} on; those past the end are clear. */
  private static long wordAt(FixedBitSet bits, int index) {
    long[] words = bits.getBits();
    int word = index >> 6;
    long low = words[word] >>> index;
    return index % Long.SIZE == 0 || word + 1 == words.length
        ? low
        : low | words[word + 1] << -index;
  }

  /** Returns a word with its lowest {@code count} bits set, or all if there are no more. */
  private static long lowest(int count) {
    return count >= Long.SIZE ? -1L : (1L << count) - 1;
  }

  static void or(FixedBitSet source, int from, FixedBitSet target, int to, int length) {
    long[] words = target.getBits();
    for (int done = 0; done < length; done += Long.SIZE - (to + done) % Long.SIZE) {
      words[(to + done) >> 6] |=
          (wordAt(source, from + done) & lowest(length - done)) << (to + done);
    }
  }

  static int cardinality(FixedBitSet bits, int from, int to) {
    int count = 0;
    for (int at = from; at < to; at += Long.SIZE) {
      count += Long.bitCount(wordAt(bits, at) & lowest(to - at));
    }
    return count;
  }

  static int runEnd(FixedBitSet bits, int from) {
    for (int at = from; at < bits.length(); at += Long.SIZE) {
      long clear = ~wordAt(bits, at);
      if (clear != 0) {
        return at + Long.numberOfTrailingZeros(clear);
      }
    }
    return bits.length();
  }

  static void clearDeleted(FixedBitSet bits, int firstDoc, Bits live) {
    long[] words = bits.getBits();
    for (int word = 0; word < FixedBitSet.bits2words(bits.length()); word++) {
      int wordDoc = firstDoc + word * Long.SIZE;
      if (live instanceof FixedBitSet liveBits) {
        words[word] &= wordAt(liveBits, wordDoc);
        continue;
      }
      for (long left = words[word]; left != 0; left &= left - 1) {
        if (!live.get(wordDoc + Long.numberOfTrailingZeros(left))) {
          words[word] ^= Long.lowestOneBit(left);
        }
      }
    }
  }
}
