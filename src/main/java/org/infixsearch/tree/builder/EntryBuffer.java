package org.infixsearch.tree.builder;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.infixsearch.text.Framing;

/**
 * The text under a suffix tree: its entries laid end to end. An entry that equals an earlier one,
 * its <em>original</em>, is a <em>repeat</em>; it adds no text and is only chained to the original.
 */
final class EntryBuffer {
  private static final int STRIDE_SHIFT = 6;

  private byte[] text = new byte[0];
  private int count;
  private int longest;
  private long lengthWithRepeats;

  // One element per entry.
  private int[] nextRepeat = new int[0];
  private int[] lengths = new int[0];
  private int[] copies = new int[0];

  // One element per original.
  private int originals;
  private int[] starts = new int[1];
  private int[] hashes = new int[0];
  private int[] firstEntry = new int[0];
  private int[] lastEntry = new int[0];

  /** Open addressing, from a hash to an original plus one. */
  private int[] table = new int[16];

  /** For every 64th position, the original that lies there. */
  private int[] strides = new int[1];

  /** Removes all entries, and makes room for {@code capacity} bytes of text. */
  void reset(int capacity) {
    if (text.length < capacity) {
      text = new byte[capacity];
      strides = new int[(capacity >>> STRIDE_SHIFT) + 1];
    }
    // A small tree is not to pay for clearing the table of a large one.
    if (table.length > Math.max(16, capacity)) {
      table = new int[16];
    }
    Arrays.fill(table, 0);
    count = 0;
    originals = 0;
    longest = 0;
    lengthWithRepeats = 0;
  }

  /** Adds an entry and returns the number of its original, which is its own if the text is new. */
  int add(BytesRef entry) {
    if (count == nextRepeat.length) {
      nextRepeat = ArrayUtil.grow(nextRepeat, 2 * count + 1);
      lengths = ArrayUtil.growExact(lengths, nextRepeat.length);
      copies = ArrayUtil.growExact(copies, nextRepeat.length);
    }
    int start = length();
    int end = start + entry.length;
    System.arraycopy(entry.bytes, entry.offset, text, start, entry.length);
    if (end > start && text[end - 1] != Framing.END) {
      text[end++] = Framing.END;
    }
    nextRepeat[count] = 0;
    copies[count] = 1;
    lengths[count] = end - start;
    longest = Math.max(longest, end - start);
    lengthWithRepeats += end - start;
    // "ab" was just given a terminator, and must not pass for a repeat of "ab" END: hence the
    // length.
    int hash = StringHelper.murmurhash3_x86_32(text, start, end - start, seed()) + entry.length;
    int slot = hash & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int original = table[slot] - 1;
      if (hashes[original] == hash
          && Arrays.equals(text, starts[original], starts[original + 1], text, start, end)) {
        nextRepeat[lastEntry[original]] = count;
        lastEntry[original] = count++;
        copies[firstEntry[original]]++;
        return firstEntry[original];
      }
    }
    table[slot] = originals + 1;
    addOriginal(start, end, hash);
    return count++;
  }

  /** Removes the last entry, which must be an original. No entry may be added after that. */
  void removeLast() {
    originals--;
    lengthWithRepeats -= lengths[--count];
    longest = Arrays.stream(lengths, 0, count).max().orElse(0);
  }

  private static int seed() {
    return StringHelper.GOOD_FAST_HASH_SEED;
  }

  private void addOriginal(int start, int end, int hash) {
    if (originals == hashes.length) {
      hashes = ArrayUtil.grow(hashes, 2 * originals + 1);
      starts = ArrayUtil.growExact(starts, hashes.length + 1);
      firstEntry = ArrayUtil.growExact(firstEntry, hashes.length);
      lastEntry = ArrayUtil.growExact(lastEntry, hashes.length);
    }
    hashes[originals] = hash;
    firstEntry[originals] = count;
    lastEntry[originals] = count;
    starts[originals + 1] = end;
    for (int i = Math.ceilDiv(start, 1 << STRIDE_SHIFT); i << STRIDE_SHIFT < end; i++) {
      strides[i] = originals;
    }
    if (++originals * 2 > table.length) {
      rehash();
    }
  }

  private void rehash() {
    table = new int[table.length * 2];
    for (int original = 0; original < originals; original++) {
      int slot = hashes[original] & (table.length - 1);
      while (table[slot] != 0) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = original + 1;
    }
  }

  /** Returns the text, of which {@link #length()} bytes are in use. */
  byte[] text() {
    return text;
  }

  int length() {
    return starts[originals];
  }

  int count() {
    return count;
  }

  int originals() {
    return originals;
  }

  /** Returns the entry that is the original with this index. */
  int entryOf(int index) {
    return firstEntry[index];
  }

  /** Returns the length of an entry, with its terminator. */
  int lengthOf(int entry) {
    return lengths[entry];
  }

  /** Returns the next entry with the same text as this one, or 0 if there is none. */
  int nextRepeat(int entry) {
    return nextRepeat[entry];
  }

  /** Returns the number of the original entry whose text covers this position. */
  int entryAt(int position) {
    return firstEntry[originalAt(position)];
  }

  /** Returns how many entries have the text of an original entry, itself included. */
  int copies(int entry) {
    return copies[entry];
  }

  /** Returns the length of the longest entry. */
  int longest() {
    return longest;
  }

  long lengthWithRepeats() {
    return lengthWithRepeats;
  }

  /** Returns where the original with this index starts, or after the last, where that ends. */
  int startOf(int index) {
    return starts[index];
  }

  long heapBytes() {
    return text.length
        + (long) Integer.BYTES
            * (3L * lengths.length + 4L * hashes.length + table.length + strides.length);
  }

  /** Returns the index of the original whose text covers this position. */
  int originalAt(int position) {
    int original = strides[position >>> STRIDE_SHIFT];
    while (starts[original + 1] <= position) {
      original++;
    }
    return original;
  }
}
