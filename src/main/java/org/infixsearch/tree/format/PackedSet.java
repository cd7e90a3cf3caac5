package org.infixsearch.tree.format;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Words;

/**
 * Stores a bit set without its zeros. The lines of a log come in bursts, so most words of a set,
 * and most bytes of the rest, are empty.
 *
 * <p>There are three levels: a bit for each word, set if the word is not empty; for each such word
 * a byte, with a bit for each of its bytes that is not; and those bytes. A full word has the byte
 * 0, which nothing else needs, and none below it.
 *
 * @lucene.internal
 */
public final class PackedSet {
  private static final long FULL = -1L;

  /** For each byte of the middle level, a word that is all ones in the bytes it names. */
  private static final long[] SPREAD = new long[1 << Byte.SIZE];

  static {
    for (int used = 0; used < SPREAD.length; used++) {
      SPREAD[used] = Long.expand(used, Words.repeat((byte) 1)) * 0xFF;
    }
  }

  private PackedSet() {}

  /** Returns how many words of a set are not empty, which is what reading it costs. */
  public static int usedWords(FixedBitSet set) {
    int count = 0;
    for (long word : set.getBits()) {
      count += word == 0 ? 0 : 1;
    }
    return count;
  }

  /** Returns how many bytes a set takes. */
  public static int length(FixedBitSet set) {
    int length = Math.ceilDiv(set.getBits().length, Byte.SIZE) + usedWords(set);
    for (long word : set.getBits()) {
      length += Long.bitCount(storedBytes(word));
    }
    return length;
  }

  /** Returns a word with the top bit set in each byte of this one that has to be stored. */
  private static long storedBytes(long word) {
    return word == FULL ? 0 : Words.equalBytes(word, 0) ^ Words.repeat(Byte.MIN_VALUE);
  }

  public static void write(FixedBitSet set, BitStream out) {
    for (long word : set.getBits()) {
      out.write(word == 0 ? 0 : 1, 1);
    }
    out.align();
    for (long word : set.getBits()) {
      if (word != 0) {
        out.write(Long.compress(storedBytes(word), Words.repeat(Byte.MIN_VALUE)), Byte.SIZE);
      }
    }
    for (long word : set.getBits()) {
      for (long left = storedBytes(word); left != 0; left &= left - 1) {
        out.write((word >>> (Byte.SIZE * Words.firstByte(left))) & 0xFF, Byte.SIZE);
      }
    }
  }

  /** Adds the set that is stored at {@code start} to one of the same length. */
  public static void addTo(FixedBitSet set, RandomAccessInput in, long start) throws IOException {
    long[] words = set.getBits();
    int count = FixedBitSet.bits2words(set.length());
    long middle = start + Math.ceilDiv(count, Byte.SIZE);
    long bytes = middle;
    for (int first = 0; first < count; first += Long.SIZE) {
      bytes += Long.bitCount(usedWordsFrom(first, count, in, start));
    }
    for (int first = 0; first < count; first += Long.SIZE) {
      long left = usedWordsFrom(first, count, in, start);
      for (; left != 0; left &= left - 1) {
        int used = in.readByte(middle++) & 0xFF;
        long full = (used - 1L) >> (Long.SIZE - 1); // No branch: it could not be predicted.
        words[first + Long.numberOfTrailingZeros(left)] |=
            Long.expand(in.readLong(bytes), SPREAD[used]) | full;
        bytes += Integer.bitCount(used);
      }
    }
    words[count - 1] &= FULL >>> -set.length();
  }

  /** Reads the top level for the 64 words from {@code first} on, or as many as there are. */
  private static long usedWordsFrom(int first, int words, RandomAccessInput in, long start)
      throws IOException {
    long used = in.readLong(start + first / Byte.SIZE);
    return words - first < Long.SIZE ? used & ~(FULL << words) : used;
  }
}
