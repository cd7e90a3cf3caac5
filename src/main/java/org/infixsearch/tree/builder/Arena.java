package org.infixsearch.tree.builder;

import org.apache.lucene.util.ArrayUtil;

/**
 * One {@code int[]} in which a tree is built and frozen, and which is used again for the next tree.
 *
 * <p>It is allocated from both ends, so that the nodes at the front lie side by side whatever else
 * is allocated meanwhile. It is never cleared: what is allocated holds an earlier tree's numbers.
 */
final class Arena {
  /** Is thrown in place of growing beyond the capacity. What was being built is then unusable. */
  static final class Full extends RuntimeException {
    private Full() {
      super(null, null, false, false);
    }
  }

  /** The array. It is replaced when it grows, so read it anew after each allocation. */
  int[] ints = new int[0];

  private final int capacity;
  private int front;
  private int back;

  /** Makes an empty arena, which grows as it is filled, up to {@code capacityBytes}. */
  Arena(long capacityBytes) {
    capacity = (int) Math.min(capacityBytes / Integer.BYTES, ArrayUtil.MAX_ARRAY_LENGTH);
  }

  /** Frees everything, and makes room for {@code expectedBytes}. */
  void reset(long expectedBytes) {
    front = 0;
    back = 0;
    long expected = Math.min(expectedBytes / Integer.BYTES, capacity);
    if (ints.length < expected) {
      int length = lengthFor(expected);
      ints = new int[0]; // The old array may be collected to make room for the new.
      ints = new int[length];
    }
  }

  /** Allocates {@code size} ints at the front, and returns the index of the first. */
  int allocateFront(int size) {
    ensureRoom(size);
    front += size;
    return front - size;
  }

  /** Allocates {@code size} ints at the back, and returns their distance from the array's end. */
  int allocateBack(int size) {
    ensureRoom(size);
    back += size;
    return back;
  }

  /** Returns how many ints are allocated at the back. */
  int back() {
    return back;
  }

  /** Frees what has been allocated at the back since {@link #back} returned {@code mark}. */
  void freeBack(int mark) {
    back = mark;
  }

  /** Tells whether {@code size} more ints fit the capacity. */
  boolean hasRoom(int size) {
    return size <= capacity - front - back;
  }

  private void ensureRoom(int size) {
    if (size > ints.length - front - back) {
      grow((long) front + back + size);
    }
  }

  private void grow(long needed) {
    if (needed > capacity) {
      throw new Full();
    }
    int[] grown = new int[lengthFor(needed)];
    System.arraycopy(ints, 0, grown, 0, front);
    System.arraycopy(ints, ints.length - back, grown, grown.length - back, back);
    ints = grown;
  }

  /**
   * Grows in few and large steps, to leave little garbage. The last is from at most a third of the
   * capacity, since both arrays are held while one is copied.
   */
  private int lengthFor(long needed) {
    long length = Math.max(needed + needed / 4, 2L * ints.length);
    return length > capacity / 3 ? capacity : (int) length;
  }

  /** Returns the index that the next allocation at the front gets. */
  int front() {
    return front;
  }

  long usedBytes() {
    return ((long) front + back) * Integer.BYTES;
  }

  long capacityBytes() {
    return (long) capacity * Integer.BYTES;
  }

  long heapBytes() {
    return (long) ints.length * Integer.BYTES;
  }
}
