package org.infixsearch.facet;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRef;
import org.apache.lucene.util.StringHelper;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Scratch;

/**
 * Finds the distinct stretches of one document after another. For use by one thread.
 *
 * <p>Stretches overlap, so copies of those of a long value could take hundreds of times its size.
 * They are kept as offsets instead, with a hash table of those.
 *
 * @lucene.internal
 */
public final class StretchFinder {
  /** Up to this many stretches are quicker to compare in turn than to hash. */
  private static final int FEW = 8;

  private final StretchRule rule;
  private final BytesFinder finder;
  private final Scratch folded = new Scratch();

  private byte[] bytes = BytesRef.EMPTY_BYTES;

  /** The start and the end of each stretch. */
  private final IntList offsets = new IntList();

  /** Once there are more than a few: one more than the index of a stretch, or 0 for a free slot. */
  private int[] table = {};

  /** Makes a finder that has no stretches yet. */
  public StretchFinder(StretchRule rule) {
    this.rule = rule;
    finder = rule.literal().finder();
  }

  /** Forgets the last document's stretches. */
  public void clear() {
    offsets.clear();
    table = IntsRef.EMPTY_INTS;
  }

  /**
   * Finds the stretches of a document's framed values, which must not change while they are in use.
   */
  public void find(BytesRef values, LongConsumer spend) {
    clear();
    bytes = values.bytes;
    int limit = values.offset + values.length;
    boolean caseless = rule.literal().isCaseless();
    BytesRef searched = caseless ? CaseFolding.fold(values, folded) : values;
    int searchedLimit = searched.offset + searched.length;
    int length = finder.needle().length;
    // Folding keeps the characters but not their lengths, so the two texts are walked in step.
    int inFolded = searched.offset;
    int inValues = values.offset;
    for (int at = finder.indexIn(searched.bytes, searched.offset, searchedLimit);
        at >= 0;
        at = finder.nextIndexIn(searched.bytes, at, searchedLimit)) {
      while (caseless && inFolded < at + length) {
        inFolded = nextChar(searched.bytes, inFolded, searchedLimit);
        inValues = nextChar(bytes, inValues, limit);
      }
      int start = caseless ? inValues : at + length;
      int end = rule.end(bytes, start, limit);
      add(start, end == StretchRule.OPEN ? Math.max(start, limit - 1) : end);
      spend.accept(1 + Math.max(0, end - start));
    }
  }

  private static int nextChar(byte[] text, int at, int limit) {
    int next = Math.min(at + 1, limit);
    while (next < limit && Utf8.isTrail(text[next])) {
      next++;
    }
    return next;
  }

  private void add(int start, int end) {
    if (count() < FEW) {
      for (int i = 0; i < count(); i++) {
        if (isAt(i, start, end)) {
          return;
        }
      }
      offsets.add(start, end);
      return;
    }
    if (table.length < 2 * count()) {
      table = new int[4 * Integer.highestOneBit(count())];
      for (int i = 0; i < count(); i++) {
        table[slotOf(offsets.get(2 * i), offsets.get(2 * i + 1))] = i + 1;
      }
    }
    int slot = slotOf(start, end);
    if (table[slot] == 0) {
      offsets.add(start, end);
      table[slot] = count();
    }
  }

  /** Returns the slot that has this stretch, or else a free one for it. */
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

  /** Returns how many distinct stretches were found. */
  public int count() {
    return offsets.size() / 2;
  }

  /** Returns a view of a stretch. They are in the order of their first occurrences. */
  public BytesRef get(int index) {
    int start = offsets.get(2 * index);
    return new BytesRef(bytes, start, offsets.get(2 * index + 1) - start);
  }
}
