package org.infixsearch.tree.reader;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.infixsearch.text.BitStream;
import org.infixsearch.tree.format.TreeHeader;

/**
 * The table that leads from an original entry, which is all that leaves name, to its repeats.
 *
 * <p>It starts with a bit for each entry, set if it is an original that has repeats; for most
 * leaves that is all that is read. Each 32 bits come with the number of ones before them, which
 * tells where to find the start of the original's list.
 */
final class RepeatsReader {
  private final RandomAccessInput in;
  private final long marks;
  private final long numbers;
  private final int entries;
  private final int repeated;
  private final int width;

  RepeatsReader(RandomAccessInput in, long base, TreeHeader header) {
    this.in = in;
    entries = header.entries();
    repeated = header.repeated();
    width = TreeHeader.entryWidth(entries);
    marks = base;
    numbers = base + (long) Long.BYTES * Math.ceilDiv(entries, Integer.SIZE);
  }

  /** Adds the repeats of an original, if it has any, to a set. */
  void addTo(EntrySet set, int original) throws IOException {
    long list = listOf(original);
    if (list >= 0) {
      int end = number(list + 1);
      for (int at = number(list); at < end; at++) {
        set.add(number(repeated + 1L + at));
      }
    }
  }

  /** Returns how many repeats an original has. */
  int count(int original) throws IOException {
    long list = listOf(original);
    return list < 0 ? 0 : number(list + 1) - number(list);
  }

  /** Returns the number of an original's list, or -1 if it has no repeats. */
  private long listOf(int original) throws IOException {
    long word = in.readLong(marks + (long) Long.BYTES * (original / Integer.SIZE));
    int bit = 1 << original;
    return ((int) word & bit) == 0
        ? -1
        : (word >>> Integer.SIZE) + Integer.bitCount((int) word & (bit - 1));
  }

  private int number(long index) throws IOException {
    int number = (int) BitStream.read(in, numbers, index * width, width);
    if (number >= entries) {
      throw new CorruptIndexException("damaged repeats, at offset " + marks, in.toString());
    }
    return number;
  }
}
