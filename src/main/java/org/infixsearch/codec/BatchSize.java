package org.infixsearch.codec;

import org.infixsearch.tree.builder.TreeBuilder;

/**
 * The size of a batch of consecutive documents: those left to write, or those that a block has
 * taken.
 */
final class BatchSize {
  private int docs;
  private long length;
  private int longest;

  void add(int valueLength) {
    docs++;
    length += valueLength;
    longest = Math.max(longest, valueLength);
  }

  /** Takes away a part. The longest value may have been in it, so that becomes an upper bound. */
  void remove(BatchSize part) {
    docs -= part.docs;
    length -= part.length;
  }

  int docs() {
    return docs;
  }

  long length() {
    return length;
  }

  int longest() {
    return longest;
  }

  /** Returns the heap that building it as one block would typically take. */
  long buildHeapBytes() {
    return TreeBuilder.typicalMemory(length, docs) + TextWriter.memory(length);
  }
}
