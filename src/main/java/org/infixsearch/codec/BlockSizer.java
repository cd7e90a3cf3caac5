package org.infixsearch.codec;

import org.infixsearch.tree.builder.TreeBuilder;

/**
 * How large the next block of a run is to be. A query pays for each tree, so they are as large as
 * memory allows; and a run is cut into equal ones, so that no small one is left for a merge to
 * build again.
 *
 * @param length the text it takes, give or take its last document
 * @param longest the longest document that it keeps room for
 */
record BlockSizer(int length, int longest) {
  /**
   * Larger trees take more heap to build, and make a query list more hits before it returns the
   * first.
   */
  private static final int MAX_LENGTH = 32 << 20;

  static final int MAX_DOCS = 1 << 20;

  /** At most one part in this many of a lease is kept free for long documents. */
  private static final int RESERVE_SHARE = 4;

  /** Returns the memory without which a document of this length gets no tree. */
  static long memoryNeeded(int length) {
    return TreeBuilder.worstMemory(length) + TextWriter.memory(length);
  }

  static boolean fitsTree(int length, long budget) {
    return length <= TreeBuilder.MAX_ENTRY_LENGTH && memoryNeeded(length) <= budget;
  }

  /** Returns the memory beyond which the next block of a run would be no larger. */
  static long memoryWanted(BatchSize batch) {
    long blocks = fewestBlocks(batch);
    long length = Math.ceilDiv(batch.length(), blocks);
    return TreeBuilder.ampleMemory(length, Math.ceilDiv(batch.docs(), blocks))
        + TextWriter.memory(length)
        + memoryNeeded(Math.min(batch.longest(), TreeBuilder.MAX_ENTRY_LENGTH));
  }

  /** Sizes the next block of a run, given at least the memory that its first document needs. */
  static BlockSizer of(BatchSize batch, int firstLength, long memory) {
    int longest = Math.min(batch.longest(), TreeBuilder.MAX_ENTRY_LENGTH);
    while (longest > firstLength && memoryNeeded(longest) > memory / RESERVE_SHARE) {
      longest = Math.max(firstLength, longest / 2);
    }
    long usable = Math.max(1, memory - memoryNeeded(longest));
    long blocks = Math.max(fewestBlocks(batch), Math.ceilDiv(batch.buildHeapBytes(), usable));
    long length = batch.length() / blocks;
    while (length > 0
        && TreeBuilder.typicalMemory(length, 0) + TextWriter.memory(length) > usable) {
      length -= length / 16 + 1;
    }
    return new BlockSizer((int) length, longest);
  }

  private static long fewestBlocks(BatchSize batch) {
    return Math.max(Math.ceilDiv(batch.length(), MAX_LENGTH), Math.ceilDiv(batch.docs(), MAX_DOCS));
  }

  /** Returns the part of a block's memory that is left for its tree. */
  long treeMemory(long memory) {
    long text = TextWriter.memory(longest) + (length == 0 ? 0 : TextWriter.memory(length));
    return memory - text;
  }

  /** Tells whether building this block again, with its neighbours, would gain little. */
  static boolean isFull(Block.Body body, long budget) {
    if (body.tree() == null) {
      return !fitsTree(body.longestEntry(), budget);
    }
    // Somewhat under a half, since the parts of a run are only roughly equal.
    return body.textLength() * 5 >= MAX_LENGTH * 2L
        || body.entries() * 5L >= MAX_DOCS * 2L
        || body.buildHeapBytes() * 3 >= budget;
  }
}
