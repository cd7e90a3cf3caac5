package org.infixsearch.primitives;

/**
 * A hash set of {@code long}s that are not negative, with open addressing.
 *
 * @lucene.internal
 */
public final class LongSet {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Each member plus one, so that 0 is a free slot. At most half of the slots are taken. */
  private long[] slots = new long[16];

  private int size;

  /** Makes an empty set. */
  public LongSet() {}

  /** Adds a value, and tells whether it is new. */
  public boolean add(long value) {
    assert value >= 0 : value;
    int slot = slotOf(value + 1);
    if (slots[slot] != 0) {
      return false;
    }
    slots[slot] = value + 1;
    if (++size * 2 > slots.length) {
      grow();
    }
    return true;
  }

  /** Returns the slot that holds a key, or the free one where it belongs. */
  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = (int) ((key * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && slots[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long key : old) {
      if (key != 0) {
        slots[slotOf(key)] = key;
      }
    }
  }
}
