package org.infixsearch.tree.builder;

import org.infixsearch.tree.format.OffsetBounds;

/** Works out, children first, the {@link OffsetBounds} of the end of each node's string. */
final class OffsetBoundsCalculator {

  private final SharedTree tree;
  private final EntryBuffer entries;

  private int minBefore;
  private int maxBefore;
  private int minAfter;
  private int maxAfter;

  OffsetBoundsCalculator(SharedTree tree, EntryBuffer entries) {
    this.tree = tree;
    this.entries = entries;
  }

  /** Measures a node whose children have been measured. */
  void measure(int node) {
    minBefore = Integer.MAX_VALUE;
    maxBefore = 0;
    minAfter = Integer.MAX_VALUE;
    maxAfter = 0;
    for (int i = 0; i < tree.endCount(node); i++) {
      int before = entries.lengthOf(tree.end(node, i)) - 1;
      include(before, before, 1, 1);
    }
    for (int i = 0; i < tree.degree(node); i++) {
      int child = tree.target(node, i);
      int length = tree.length(node, i);
      if (child < 0) {
        int before = entries.lengthOf(~child) - length;
        include(before, before, length, length);
      } else {
        include(
            tree.minBefore(child) - length,
            tree.maxBefore(child) - length,
            tree.minAfter(child) + length,
            tree.maxAfter(child) + length);
      }
    }
    tree.setOffsetBounds(node, minBefore, maxBefore, minAfter, maxAfter);
  }

  private void include(int leastBefore, int mostBefore, int leastAfter, int mostAfter) {
    minBefore = Math.min(minBefore, leastBefore);
    maxBefore = Math.max(maxBefore, mostBefore);
    minAfter = Math.min(minAfter, leastAfter);
    maxAfter = Math.max(maxAfter, mostAfter);
  }

  /** Returns the bounds of the node measured last. */
  OffsetBounds last() {
    return new OffsetBounds(minBefore, maxBefore, minAfter, maxAfter);
  }
}
