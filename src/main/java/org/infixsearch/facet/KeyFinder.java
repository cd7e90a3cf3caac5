package org.infixsearch.facet;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.StringHelper;
import org.infixsearch.primitives.IntList;

/**
 * Finds the distinct keys of one document after another. For use by one thread.
 *
 * <p>Keys may overlap, so copies of those of a long value could take hundreds of times its size.
 * They are kept as offsets instead, with a hash table of those.
 *
 * @lucene.internal
 */
public abstract sealed class KeyFinder permits AfterTextFinder, PatternFinder {
  /** Up to this many keys are quicker to compare in turn than to hash. */
  private static final int FEW = 8;

  private byte[] bytes = BytesRef.EMPTY_BYTES;

  /** The start and the end of each key. */
  private final IntList offsets = new IntList();

  /** Once there are more than a few: one more than the index of a key, or 0 for a free slot. */
  private int[] table = {};

  KeyFinder() {}

  /** Forgets the last document's keys. */
  public void clear() {
    offsets.clear();
    table = IntsRef.EMPTY_INTS;
  }

  /** Finds the keys of a document's framed values, which must not change while they are in use. */
  public abstract void find(BytesRef values, LongConsumer spend);

  /** Finds the keys of the current document. */
  public void find(BinaryDocValues values) throws IOException {
    find(values.binaryValue(), work -> {});
  }

  /**
   * Adds a key unless it is there already, and tells whether it was new. The array has all keys.
   */
  final boolean add(byte[] array, int start, int end) {
    bytes = array;
    if (count() < FEW) {
      for (int i = 0; i < count(); i++) {
        if (isAt(i, start, end)) {
          return false;
        }
      }
      offsets.add(start, end);
      return true;
    }
    if (table.length < 2 * count()) {
      table = new int[4 * Integer.highestOneBit(count())];
      for (int i = 0; i < count(); i++) {
        table[slotOf(offsets.get(2 * i), offsets.get(2 * i + 1))] = i + 1;
      }
    }
    int slot = slotOf(start, end);
    if (table[slot] != 0) {
      return false;
    }
    offsets.add(start, end);
    table[slot] = count();
    return true;
  }

  /** Returns the slot that has this key, or else a free one for it. */
  private int slotOf(int start, int end) {
    int slot =
        StringHelper.murmurhash3_x86_32(bytes, start, end - start, StringHelper.GOOD_FAST_HASH_SEED)
            & (table.length - 1);
    while (table[slot] != 0 && !isAt(table[slot] - 1, start, end)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private boolean isAt(int index, int start, int end) {
    return Arrays.equals(
        bytes, offsets.get(2 * index), offsets.get(2 * index + 1), bytes, start, end);
  }

  /** Returns how many distinct keys were found. */
  public int count() {
    return offsets.size() / 2;
  }

  /** Returns a view of a key. They are in the order of their first occurrences. */
  public BytesRef get(int index) {
    int start = offsets.get(2 * index);
    return new BytesRef(bytes, start, offsets.get(2 * index + 1) - start);
  }
}
