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
  private double builtLength;

  /** Adds a document whose text has already been put in {@code timesBuilt} trees. */
  public void add(int valueLength, double timesBuilt) {
    docs++;
    length += valueLength;
    longest = Math.max(longest, valueLength);
    builtLength += valueLength * timesBuilt;
  }

  public void add(Block.Body block) {
    docs += block.entries();
    length += block.textLength();
    longest = Math.max(longest, block.longestEntry());
    builtLength += (double) block.builtLength();
  }

  /** Takes away a part. The longest value may have been in it, so that becomes an upper bound. */
  void remove(BatchSize part) {
    builtLength -= timesBuilt() * (double) part.length;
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

  /** Returns how many times, on average, a byte of the text has been put in a tree. */
  double timesBuilt() {
    return length == 0 ? 0 : builtLength / (double) length;
  }
}
