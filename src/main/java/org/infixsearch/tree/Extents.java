package org.infixsearch.tree;

/** Works out, children first, the {@link Extent} of the end of each node's string. */
final class Extents {

  private final SharedTree tree;
  private final Entries entries;

  private int minBefore;
  private int maxBefore;
  private int minAfter;
  private int maxAfter;

  Extents(SharedTree tree, Entries entries) {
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

  /** Returns the extent of the node measured last. */
  Extent last() {
    return new Extent(minBefore, maxBefore, minAfter, maxAfter);
  }
}
