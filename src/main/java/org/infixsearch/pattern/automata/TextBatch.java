package org.infixsearch.pattern.automata;

import org.apache.lucene.util.BytesRef;

/**
 * The framed values of some documents, end to end in one array that fits the processor's cache.
 *
 * @lucene.internal
 */
public final class TextBatch {
  /** The most documents in a batch: one for each bit of a {@code long}. */
  public static final int MAX_SIZE = Long.SIZE;

  /** Whoever fills the array may write this far past the end of a document. */
  private static final int SLACK = Long.BYTES;

  private static final int MAX_LENGTH = 32 << 10;

  private final byte[] bytes = new byte[MAX_LENGTH + SLACK];
  private final int[] starts = new int[MAX_SIZE + 1];
  private int size;

  /** Makes an empty batch. */
  public TextBatch() {}

  /** Removes all documents. */
  public void clear() {
    size = 0;
  }

  /** Tells whether a document of this length can be added. */
  public boolean hasRoomFor(int length) {
    return size < MAX_SIZE && length <= MAX_LENGTH - length();
  }

  /** Adds a document, and returns where in {@link #bytes} the caller is to put it. */
  public int add(int length) {
    starts[size + 1] = starts[size] + length;
    return starts[size++];
  }

  /** Returns the array. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the length of all documents. */
  public int length() {
    return starts[size];
  }

  int size() {
    return size;
  }

  /** Returns where a document starts, or after the last, where that ends. */
  int start(int index) {
    return starts[index];
  }

  BytesRef get(int index) {
    return new BytesRef(bytes, starts[index], starts[index + 1] - starts[index]);
  }
}
