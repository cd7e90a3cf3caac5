package org.infixsearch.primitives;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * A growing list of {@code int}s, which also serves as a stack.
 *
 * @lucene.internal
 */
public final class IntList {
  private int[] values;
  private int size;

  /** Makes an empty list. */
  public IntList() {
    this(4);
  }

  /** Makes an empty list with room for {@code capacity} values. */
  public IntList(int capacity) {
    values = new int[capacity];
  }

  /** Appends a value. */
  public void add(int value) {
    if (size == values.length) {
      values = ArrayUtil.grow(values, size + (size >>> 1) + 1);
    }
    values[size++] = value;
  }

  /** Appends two values. */
  public void add(int first, int second) {
    add(first);
    add(second);
  }

  /** Appends values. */
  public void addAll(int... more) {
    for (int value : more) {
      add(value);
    }
  }

  /** Appends {@code count} values of an array. */
  public void addAll(int[] array, int from, int count) {
    values = ArrayUtil.grow(values, size + count);
    System.arraycopy(array, from, values, size, count);
    size += count;
  }

  /** Copies the values into an array. */
  public void copyTo(int[] array, int at) {
    System.arraycopy(values, 0, array, at, size);
  }

  /** Returns the value at an index. */
  public int get(int index) {
    assert index < size : index + " of " + size;
    return values[index];
  }

  /** Replaces the value at an index. */
  public void set(int index, int value) {
    assert index < size : index + " of " + size;
    values[index] = value;
  }

  /** Removes the last value and returns it. */
  public int removeLast() {
    return values[--size];
  }

  /** Removes all values, and keeps their room. */
  public void clear() {
    size = 0;
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  /** Tells whether there are no values. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Returns the index of a value in a sorted list, as {@link Arrays#binarySearch} does. */
  public int binarySearch(int value) {
    return Arrays.binarySearch(values, 0, size, value);
  }

  /** Returns the heap that the list holds. */
  public long heapBytes() {
    return (long) Integer.BYTES * values.length;
  }

  /** Returns the values in a new array. */
  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
