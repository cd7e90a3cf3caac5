package org.infixsearch.tree.format;

import java.io.IOException;
import org.apache.lucene.store.RandomAccessInput;
import org.infixsearch.text.BitStream;

/**
 * The bytes of a node that is a list of entries: its length, the first entry, and the gaps between
 * entries.
 *
 * <p>The lines of a log that share a string come in bursts, so most gaps are small and a few are
 * large. A bit before each tells whether it has the list's narrow width or that of an entry.
 *
 * @lucene.internal
 */
public final class EntryList {
  private static final int LENGTH_BITS = Byte.SIZE - NodeLayout.LEVEL_BITS;
  private static final int NARROW_WIDTH_BITS = 4;
  private static final int MAX_NARROW_WIDTH = (1 << NARROW_WIDTH_BITS) - 1;

  private EntryList() {}

  /** Writes at least two entries, in ascending order. */
  public static void write(int[] entries, int length, int entryWidth, BitStream out) {
    int narrow = bestNarrowWidth(entries, length, entryWidth);
    out.write((long) (length - 1) << NodeLayout.LEVEL_BITS | SummaryLevel.NONE.code(), Byte.SIZE);
    out.write((long) entries[0] << NARROW_WIDTH_BITS | narrow, NARROW_WIDTH_BITS + entryWidth);
    for (int i = 1; i < length; i++) {
      long gap = entries[i] - entries[i - 1] - 1L;
      boolean wide = gap >>> narrow != 0;
      out.write(gap << 1 | (wide ? 1 : 0), 1 + (wide ? entryWidth : narrow));
    }
    out.align();
  }

  private static int bestNarrowWidth(int[] entries, int length, int entryWidth) {
    // The number of gaps of each width, a byte for each: the widths 0 to 7, and 8 to 15.
    long low = 0;
    long high = 0;
    for (int i = 1; i < length; i++) {
      int width = BitStream.width(entries[i] - entries[i - 1] - 1L);
      long one = 1L << (width * Byte.SIZE);
      low += width < Long.BYTES ? one : 0;
      high += width >= Long.BYTES && width <= MAX_NARROW_WIDTH ? one : 0;
    }
    int best = 0;
    int bestSaving = 0;
    int fitting = 0;
    for (int width = 0; width <= MAX_NARROW_WIDTH; width++) {
      fitting += (int) ((width < Long.BYTES ? low : high) >>> (width * Byte.SIZE)) & 0xFF;
      int saving = fitting * (entryWidth - width);
      best = saving > bestSaving ? width : best;
      bestSaving = Math.max(saving, bestSaving);
    }
    return best;
  }

  /** Returns the number of entries in the list that starts with this byte. */
  public static int length(int firstByte) {
    return ((firstByte >>> NodeLayout.LEVEL_BITS) & ((1 << LENGTH_BITS) - 1)) + 1;
  }

  /** Reads the first {@code count} entries of the list at {@code start}. */
  public static void read(
      RandomAccessInput in, long start, int entryWidth, int[] entries, int count)
      throws IOException {
    long head = BitStream.read(in, start, Byte.SIZE, NARROW_WIDTH_BITS + entryWidth);
    int narrow = (int) head & MAX_NARROW_WIDTH;
    int entry = (int) (head >>> NARROW_WIDTH_BITS);
    entries[0] = entry;
    int bit = Byte.SIZE + NARROW_WIDTH_BITS + entryWidth;
    for (int i = 1; i < count; i++) {
      int word = (int) BitStream.read(in, start, bit, 1 + Math.max(narrow, entryWidth));
      int width = narrow + (word & 1) * (entryWidth - narrow);
      entry += 1 + ((word >>> 1) & ((1 << width) - 1));
      entries[i] = entry;
      bit += 1 + width;
    }
  }
}
