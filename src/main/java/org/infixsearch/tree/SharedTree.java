package org.infixsearch.tree;

import java.util.Arrays;
import org.infixsearch.text.Framing;

/**
 * A suffix tree with equal subtrees stored once, in compact arrays.
 *
 * <p>If the suffix link of xA leads to a node A that is not left-diverse, both have the same edges
 * down to leaves of the same entries. So each left-diverse node stands for itself and for the run
 * of such nodes along its suffix links, and an edge to any of them leads to it. What results is
 * also known as a compact directed acyclic word graph.
 *
 * <p>Nodes are numbered from the root, 0. The target of an edge is a node, or the complement of a
 * leaf's entry. A node's terminator leaves are its <em>ends</em>: the entries with a value that
 * ends in the node's string, in order.
 */
final class SharedTree {
  static final int ROOT = 0;

  private static final int BYTES_PER_NODE = 7 * Integer.BYTES;
  private static final int BYTES_PER_EDGE = 2 * Integer.BYTES + 1;
  private static final int BYTES_PER_END = Integer.BYTES;

  /** The most that one more byte of text adds to {@link #bytesNeeded}. */
  static final int BYTES_PER_LEAF = BYTES_PER_NODE + 2 * BYTES_PER_EDGE + BYTES_PER_END;

  private final int[] lastPositions;
  private final int[] firstEdges;
  private final byte[] keys;
  private final int[] lengths;
  private final int[] targets;
  private final int[] firstEnds;
  private final int[] ends;

  /** Returns the heap that sharing this tree takes, the builder's own lists included. */
  static long bytesNeeded(SuffixTree tree) {
    return (long) BYTES_PER_NODE * tree.leftDiverseCount()
        + (long) BYTES_PER_EDGE * tree.leftDiverseEdges()
        + BYTES_PER_END * (tree.terminatorLeaves() + 2L * tree.valueCount());
  }

  /** Shares a finished tree. This overwrites the tree's suffix links. */
  SharedTree(SuffixTree tree, Entries entries) {
    int count = tree.leftDiverseCount();
    lastPositions = new int[count];
    firstEdges = new int[count + 1];
    keys = new byte[tree.leftDiverseEdges()];
    lengths = new int[keys.length];
    targets = new int[keys.length];

    int[] links = replaceLinksWithNumbers(tree);
    int[] oldestEnds = copyEdges(tree, entries);
    firstEnds = new int[count + 1];
    forEachEnd(tree, entries, links, oldestEnds, (node, entry) -> firstEnds[node + 1]++);
    for (int node = 0; node < count; node++) {
      firstEnds[node + 1] += firstEnds[node];
    }
    ends = new int[firstEnds[count]];
    int[] next = firstEnds.clone();
    forEachEnd(tree, entries, links, oldestEnds, (node, entry) -> ends[next[node]++] = entry);
  }

  /**
   * Replaces each node's suffix link with the number of the node that stands for it, and returns
   * the links that lead from one such node to the next.
   */
  private static int[] replaceLinksWithNumbers(SuffixTree tree) {
    Nodes nodes = tree.nodes();
    int[] links = new int[tree.leftDiverseCount()];
    nodes.setSuffixLink(Nodes.ROOT, ROOT);
    links[ROOT] = Nodes.ROOT;
    for (int number = 1; number < links.length; number++) {
      int node = tree.leftDiverseNode(number);
      do {
        int next = nodes.suffixLink(node);
        nodes.setSuffixLink(node, number);
        node = next;
      } while (!nodes.isLeftDiverse(node));
      links[number] = node;
    }
    Arrays.setAll(links, number -> nodes.suffixLink(links[number]));
    return links;
  }

  /** Copies the edges, and returns for each node the entry of its child under END, or -1. */
  private int[] copyEdges(SuffixTree tree, Entries entries) {
    Nodes nodes = tree.nodes();
    int[] oldestEnds = new int[nodeCount()];
    int edge = 0;
    for (int number = 0; number < nodeCount(); number++) {
      int node = tree.leftDiverseNode(number);
      int depth = nodes.depth(node);
      lastPositions[number] = nodes.start(node) + depth - 1;
      oldestEnds[number] = -1;
      for (int i = 0, degree = nodes.degree(node); i < degree; i++) {
        byte key = nodes.key(node, i);
        int child = nodes.child(node, i);
        if (key == Framing.END) {
          oldestEnds[number] = entries.entryAt(nodes.start(child));
        } else if (Nodes.isLeaf(child)) {
          keys[edge] = key;
          targets[edge++] = ~entries.entryAt(nodes.start(child));
        } else {
          keys[edge] = key;
          lengths[edge] = nodes.depth(child) - depth;
          targets[edge++] = nodes.suffixLink(child);
        }
      }
      firstEdges[number + 1] = edge;
    }
    return oldestEnds;
  }

  private interface EndVisitor {
    void visit(int node, int entry);
  }

  /** Visits the ends of each node in order, and once, however many of an entry's values end so. */
  private void forEachEnd(
      SuffixTree tree, Entries entries, int[] links, int[] oldestEnds, EndVisitor visitor) {
    int[] latest = oldestEnds.clone();
    for (int node = 0; node < nodeCount(); node++) {
      if (oldestEnds[node] >= 0) {
        visitor.visit(node, oldestEnds[node]);
      }
    }
    for (int value = 0; value < tree.valueCount(); value++) {
      int entry = entries.entryAt(tree.terminator(value));
      for (int node = tree.nodes().suffixLink(tree.tail(value)); ; node = links[node]) {
        if (latest[node] != entry) {
          latest[node] = entry;
          visitor.visit(node, entry);
        }
        if (node == ROOT) {
          break;
        }
      }
    }
  }

  int nodeCount() {
    return lastPositions.length;
  }

  /** Returns where one occurrence of the node's string has its last byte; -1 for the root. */
  int lastPosition(int node) {
    return lastPositions[node];
  }

  /** Returns the first edge of a node, which is also one past the last of the node before. */
  int firstEdge(int node) {
    return firstEdges[node];
  }

  byte key(int edge) {
    return keys[edge];
  }

  int length(int edge) {
    return lengths[edge];
  }

  int target(int edge) {
    return targets[edge];
  }

  /** Returns the index of a node's first end, which is also one past the node before's last. */
  int firstEnd(int node) {
    return firstEnds[node];
  }

  int end(int index) {
    return ends[index];
  }

  /** Returns all nodes, each after its descendants and as close to them as it can be. */
  int[] postOrder() {
    int[] order = new int[nodeCount()];
    int[] nextEdge = firstEdges.clone();
    boolean[] seen = new boolean[nodeCount()];
    // The stack grows down from the end of the array that the finished nodes fill from its start.
    int finished = 0;
    int top = order.length;
    order[--top] = ROOT;
    while (finished < order.length) {
      int node = order[top];
      if (nextEdge[node] == firstEdges[node + 1]) {
        top++;
        order[finished++] = node;
      } else {
        int child = targets[nextEdge[node]++];
        if (child >= 0 && !seen[child]) {
          seen[child] = true;
          order[--top] = child;
        }
      }
    }
    return order;
  }
}
