package org.infixsearch.rank;

import java.io.IOException;
import java.util.Arrays;
import org.infixsearch.codec.block.BlockReader;

/**
 * The shortest text in each group of a block's entries, so that a search for short values can pass
 * over whole groups. The table is not in the index: it is made from the stored lengths, and takes a
 * byte of heap for each group.
 */
final class ShortestLengths {
  private static final int GROUP_BITS = 4;

  /** Stands for this length or more. */
  private static final int LONG = 0xFF;

  private ShortestLengths() {}

  static byte[] of(BlockReader reader) throws IOException {
    int entries = reader.block().entries();
    byte[] table = new byte[Math.ceilDiv(entries, 1 << GROUP_BITS)];
    Arrays.fill(table, (byte) LONG);
    for (int entry = 0; entry < entries; entry++) {
      int group = entry >>> GROUP_BITS;
      table[group] = (byte) Math.min(table[group] & LONG, reader.textLength(entry));
    }
    return table;
  }

  /**
   * Returns the first entry from {@code from} on whose group may have a text of at most {@code
   * maxLength} bytes. If there is none, the result is past the block's last entry.
   */
  static int next(byte[] table, int from, long maxLength) {
    int group = from >>> GROUP_BITS;
    while (group < table.length && (table[group] & LONG) > maxLength) {
      group++;
    }
    return Math.max(from, group << GROUP_BITS);
  }
}
