package org.infixsearch.codec.write;

import org.infixsearch.codec.block.TextWriter;
import org.infixsearch.tree.builder.TreeBuilder;

/** All the large arrays that building a block needs. They are kept from one block to the next. */
record Workspace(TreeBuilder tree, TextWriter text) {
  /**
   * The share of the memory that is not the tree builder's: for the compressed text and its hash
   * tables, and for all else that the block holds until it is written, such as its frozen tree.
   */
  private static final double BLOCK_SHARE = 0.18;

  /** Makes a workspace that takes heap as it needs it, up to about {@code memory}. */
  Workspace(long memory) {
    this(new TreeBuilder(treeMemory(memory)), new TextWriter());
  }

  /** Returns how much of a workspace's memory is its tree builder's. */
  static long treeMemory(long memory) {
    return (long) ((double) memory * (1 - BLOCK_SHARE));
  }

  /** Returns how much the block's shapes may take. They are written before its tree is frozen. */
  static long shapesMemory(long memory) {
    return (long) ((double) memory * BLOCK_SHARE / 3);
  }

  long heapBytes() {
    return tree.heapBytes() + text.heapBytes();
  }
}
