package org.infixsearch.codec.write;

import org.infixsearch.codec.block.Block;

/**
 * The size of a batch of consecutive documents: those left to write, or those that a block has
 * taken.
 *
 * @lucene.internal
 */
public final class BatchSize {
  private int docs;
  private long length;
  private int longest;

  /** Adds a document. */
  public void add(int valueLength) {
    docs++;
    length += valueLength;
    longest = Math.max(longest, valueLength);
  }

  public void add(Block.Body block) {
    docs += block.entries();
    length += block.textLength();
    longest = Math.max(longest, block.longestEntry());
  }

  /** Takes away a part. The longest value may have been in it, so that becomes an upper bound. */
  void remove(BatchSize part) {

    docs -= part.docs;
    length -= part.length;
  }

  int docs() {
    return docs;
  }

  public long length() {
    return length;
  }

  int longest() {
    return longest;
  }
}
