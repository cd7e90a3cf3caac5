package org.infixsearch.tree.builder;

/** Is told what Ukkonen's algorithm does to a {@link SuffixTree}, step by step. */
interface ExtensionListener {
  /** The active point is at a node, and the text goes on along an existing path if it can. */
  void reachedNode(int node);

  /**
   * A new node has split the edge to {@code oldChild}, which is its only child so far.
   *
   * @param first whether it is for the longest suffix that this phase has extended by rule 2
   */
  void splitEdge(int node, int oldChild, boolean first);

  /** The suffix that starts at {@code suffix} has got its leaf, below a node of this depth. */
  void addedLeaf(int suffix, int parentDepth);

  /** A value has ended at {@code terminator}, and this is its tail. */
  void closedValue(int tail, int terminator);
}
