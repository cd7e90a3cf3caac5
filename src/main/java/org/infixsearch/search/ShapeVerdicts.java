package org.infixsearch.search;

import java.io.IOException;
import java.util.List;
import org.infixsearch.codec.shapes.ShapeReader;
import org.infixsearch.pattern.automata.Verdict;
import org.infixsearch.tree.reader.EntrySet;

/** The verdicts on the shapes of one block, each worked out when an entry first asks for it. */
final class ShapeVerdicts {
  /** In the order that {@link #sort} relies on, as it goes by the two bits of an index. */
  private static final List<Verdict> VERDICTS =
      List.of(Verdict.NONE, Verdict.ALL, Verdict.THOSE_WITH_LITERALS, Verdict.UNKNOWN);

  /** A verdict is kept as this bit and its index. */
  private static final int JUDGED = 4;

  /**
   * Entries by their verdicts.
   *
   * @param possible those that may match
   * @param certain those of them that do
   * @param ifWithLiterals those of the others that match just if they contain every literal
   */
  record Sorted(EntrySet possible, EntrySet certain, EntrySet ifWithLiterals) {}

  private final ShapeReader shapes;
  private final ThreadSearchState threadState;
  private final byte[] verdicts;
  private int judged;

  ShapeVerdicts(ShapeReader shapes, ThreadSearchState threadState) {
    this.shapes = shapes;
    this.threadState = threadState;
    verdicts = new byte[shapes.count() + 1];
    verdicts[ShapeReader.NO_SHAPE] = (byte) (JUDGED | VERDICTS.indexOf(Verdict.UNKNOWN));
  }

  /** Returns the verdict on an entry's shape. */
  Verdict on(int entry) throws IOException {
    return VERDICTS.get(indexOn(entry));
  }

  /** Returns how many shapes have been judged. */
  int judged() {
    return judged;
  }

  private int indexOn(int entry) throws IOException {
    int shape = shapes.shapeOf(entry);
    if (verdicts[shape] == 0) {
      judged++;

      verdicts[shape] =
          (byte) (JUDGED | VERDICTS.indexOf(threadState.judge().judge(shapes, shape)));
    }
    return verdicts[shape] - JUDGED;
  }

  /** Sorts some of a block's entries by their verdicts, 64 at a time. */
  Sorted sort(EntrySet candidates) throws IOException {
    int entries = candidates.toBits().length();
    Sorted sorted = new Sorted(new EntrySet(entries), new EntrySet(entries), new EntrySet(entries));
    long[] possible = sorted.possible.toBits().getBits();
    long[] certain = sorted.certain.toBits().getBits();
    long[] ifWithLiterals = sorted.ifWithLiterals.toBits().getBits();
    long[] words = candidates.toBits().getBits();
    for (int word = 0; word < possible.length; word++) {
      long low = 0;
      long high = 0;
      for (long left = words[word]; left != 0; left &= left - 1) {
        int bit = Long.numberOfTrailingZeros(left);
        long index = indexOn(word * Long.SIZE + bit);
        low |= (index & 1) << bit;
        high |= (index >>> 1) << bit;
      }
      possible[word] = low | high;
      certain[word] = low & ~high;
      ifWithLiterals[word] = high & ~low;
    }
    return sorted;
  }
}
