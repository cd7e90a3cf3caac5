package org.infixsearch.tree.reader;

import java.util.Arrays;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A set of the entries of one tree: a short list while they are few, so that a rare pattern does
 * not pay for a bit per entry, and a bit set after that.
 *
 * @lucene.internal
 */
public final class EntrySet {
  /** What {@link #next} returns after the last entry. */
  public static final int NO_MORE = DocIdSetIterator.NO_MORE_DOCS;

  /** Sorting an entry of the list takes as long as clearing and reading this many bits. */
  private static final int BITS_PER_LISTED_ENTRY = 1024;

  private final int universe;
  private int[] list = new int[8];
  private int length;
  private boolean sorted = true;
  private @Nullable FixedBitSet bits;

  /** Makes an empty set of entries below {@code universe}. */
  public EntrySet(int universe) {
    this.universe = universe;
  }

  /** Returns the set of all entries below {@code universe}. */
  public static EntrySet all(int universe) {
    EntrySet all = new EntrySet(universe);
    all.toBits().set(0, universe);
    return all;
  }

  /** Adds an entry, and tells whether it is new. May return true for a duplicate. */
  public boolean add(int entry) {
    if (bits != null) {
      return !bits.getAndSet(entry);
    }
    if (length == list.length) {
      if (length > universe / BITS_PER_LISTED_ENTRY) {
        return !toBits().getAndSet(entry);
      }
      list = Arrays.copyOf(list, length * 2);
    }
    sorted &= length == 0 || list[length - 1] < entry;
    list[length++] = entry;
    return true;
  }

  /** Turns this into a bit set, if it is not one yet, and returns the bits. */
  public FixedBitSet toBits() {
    if (bits == null) {
      bits = new FixedBitSet(universe);
      for (int i = 0; i < length; i++) {
        bits.set(list[i]);
      }
    }
    return bits;
  }

  /** Returns the bits if the set has become a bit set. */
  public @Nullable FixedBitSet bits() {
    return bits;
  }

  /** Returns the number of entries. */
  public int size() {
    if (bits != null) {
      return bits.cardinality();
    }
    sort();
    return length;
  }

  /** Returns the number of entries that are also in a bit set. */
  public int sizeWithin(FixedBitSet other) {
    if (bits != null) {
      return (int) FixedBitSet.intersectionCount(bits, other);
    }
    sort();
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += other.get(list[i]) ? 1 : 0;
    }
    return count;
  }

  /** Returns the first entry at or after {@code from}, or {@link #NO_MORE}. */
  public int next(int from) {
    if (bits != null) {
      return from < universe ? bits.nextSetBit(from) : NO_MORE;
    }
    sort();
    int index = Arrays.binarySearch(list, 0, length, from);
    index = index < 0 ? ~index : index;
    return index < length ? list[index] : NO_MORE;
  }

  /** Tells whether an entry is in the set. */
  public boolean contains(int entry) {
    return bits != null ? bits.get(entry) : next(entry) == entry;
  }

  /** Adds all entries of another set. */
  public void addAll(EntrySet other) {
    if (other.bits != null) {
      toBits().or(other.bits);
    } else {
      for (int i = 0; i < other.length; i++) {
        add(other.list[i]);
      }
    }
  }

  /** Keeps only the entries that are also in another set. */
  public void retainAll(EntrySet other) {
    FixedBitSet allowed = other.toBits();
    if (bits != null) {
      bits.and(allowed);
      return;
    }
    int kept = 0;
    for (int i = 0; i < length; i++) {
      if (allowed.get(list[i])) {
        list[kept++] = list[i];
      }
    }
    length = kept;
  }

  private void sort() {
    if (sorted) {
      return;
    }
    Arrays.sort(list, 0, length);
    int distinct = 0;
    for (int i = 0; i < length; i++) {
      if (distinct == 0 || list[distinct - 1] != list[i]) {
        list[distinct++] = list[i];
      }
    }
    length = distinct;
    sorted = true;
  }
}
