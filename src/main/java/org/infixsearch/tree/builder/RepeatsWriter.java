package org.infixsearch.tree.builder;

import java.util.List;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BitStream;
import org.infixsearch.tree.format.TreeHeader;

/**
 * Writes the table that leads from an original entry, which is all that leaves name, to its
 * repeats. {@code RepeatsReader} describes it.
 */
final class RepeatsWriter {
  private RepeatsWriter() {}

  /** Writes the table, unless it would be empty, and returns how many originals have repeats. */
  static int write(EntryBuffer entries, BitStream out) {
    int[] marks = new int[Math.ceilDiv(entries.count(), Integer.SIZE)];
    IntList starts = new IntList();
    starts.add(0);
    IntList lists = new IntList();
    for (int index = 0; index < entries.originals(); index++) {
      int original = entries.entryOf(index);
      if (entries.nextRepeat(original) != 0) {
        marks[original / Integer.SIZE] |= 1 << original;
        for (int at = entries.nextRepeat(original); at != 0; at = entries.nextRepeat(at)) {
          lists.add(at);
        }
        starts.add(lists.size());
      }
    }
    if (lists.isEmpty()) {
      return 0;
    }
    int before = 0;
    for (int mark : marks) {
      out.write(Integer.toUnsignedLong(mark), Integer.SIZE);
      out.write(before, Integer.SIZE);
      before += Integer.bitCount(mark);
    }
    int width = TreeHeader.entryWidth(entries.count());
    for (IntList numbers : List.of(starts, lists)) {
      for (int i = 0; i < numbers.size(); i++) {
        out.write(numbers.get(i), width);
      }
    }
    out.align();
    return before;
  }
}
