package org.infixsearch.tree.builder;

/** Is told what Ukkonen's algorithm does to a {@link SuffixTree}, phase by phase. */
interface ExtensionListener {
  /**
   * The suffixes that start at {@code from} and up to {@code to} have got their leaves, as they
   * part from all earlier text at {@code branchAt}.
   */
  void addedLeaves(int from, int to, int branchAt);

  /** The string of a new node ends the earlier value that was closed at {@code terminator}. */
  void splitBeforeTerminator(int node, int terminator);

  /** A value has ended at {@code terminator}, and this is its tail. */
  void closedValue(int tail, int terminator);
}
