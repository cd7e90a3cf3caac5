package org.infixsearch.pattern.expression;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.infixsearch.primitives.IntList;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of code points, as sorted ranges that neither overlap nor adjoin.
 *
 * @lucene.internal
 */
public final class CharSet {
  private static final int LIMIT = Character.MAX_CODE_POINT + 1;
  public static final CharSet ALL = range(0, Character.MAX_CODE_POINT);
  public static final CharSet NONE = new CharSet();
  public static final CharSet LINE_BREAK = range('\n', '\n');

  /**
   * The code points at which membership changes: inclusive range starts at even indexes, exclusive
   * ends at odd ones.
   */
  private final int[] changes;

  private CharSet(int... changes) {
    this.changes = changes;
  }

  public static CharSet range(int first, int last) {
    return new CharSet(first, last + 1);
  }

  public static CharSet where(IntPredicate member) {
    IntList changes = new IntList();
    for (int c = 0; c <= LIMIT; c++) {
      if ((c < LIMIT && member.test(c)) != (changes.size() % 2 == 1)) {
        changes.add(c);
      }
    }
    return new CharSet(changes.toArray());
  }

  public int rangeCount() {
    return changes.length / 2;
  }

  public int first(int range) {
    return changes[2 * range];
  }

  public int last(int range) {
    return changes[2 * range + 1] - 1;
  }

  public int size() {
    int size = 0;
    for (int range = 0; range < rangeCount(); range++) {
      size += last(range) - first(range) + 1;
    }
    return size;
  }

  public IntStream members() {
    return IntStream.range(0, rangeCount())
        .flatMap(range -> IntStream.rangeClosed(first(range), last(range)));
  }

  public boolean contains(int c) {
    return changesUpTo(c) % 2 == 1;
  }

  /** Tells whether the code points from {@code first} to {@code last} are all in, or all out. */
  public boolean isUniform(int first, int last) {
    return changesUpTo(first) == changesUpTo(last);
  }

  /** Tells whether all members of this non-empty set lie from {@code first} to {@code last}. */
  boolean liesWithin(int first, int last) {
    return first <= first(0) && last(rangeCount() - 1) <= last;
  }

  private int changesUpTo(int c) {
    int index = Arrays.binarySearch(changes, c);
    return index < 0 ? ~index : index + 1;
  }

  public CharSet complement() {
    Builder gaps = new Builder();
    int from = 0;
    for (int range = 0; range < rangeCount(); range++) {
      gaps.add(from, first(range) - 1);
      from = last(range) + 1;
    }
    return gaps.add(from, Character.MAX_CODE_POINT).build();
  }

  public CharSet without(CharSet other) {
    return new Builder().add(complement()).add(other).build().complement();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CharSet set && Arrays.equals(changes, set.changes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(changes);
  }

  /** Collects ranges in any order, to build one set. */
  public static final class Builder {
    /**
     * Each range packed for sorting: its start in the high 32 bits, its exclusive end in the low.
     */
    private final LongStream.Builder ranges = LongStream.builder();

    public Builder add(int first, int last) {
      if (first <= last) {
        ranges.add(((long) first << Integer.SIZE) | (last + 1));
      }
      return this;
    }

    public Builder add(CharSet set) {
      for (int range = 0; range < set.rangeCount(); range++) {
        add(set.first(range), set.last(range));
      }
      return this;
    }

    public CharSet build() {
      long[] sorted = ranges.build().toArray();
      Arrays.sort(sorted);
      int[] changes = new int[2 * sorted.length];
      int length = 0;
      for (long range : sorted) {
        int first = (int) (range >>> Integer.SIZE);
        int end = (int) range;
        if (length > 0 && first <= changes[length - 1]) {
          changes[length - 1] = Math.max(changes[length - 1], end);
        } else {
          changes[length++] = first;
          changes[length++] = end;
        }
      }
      return new CharSet(Arrays.copyOf(changes, length));
    }
  }
}
