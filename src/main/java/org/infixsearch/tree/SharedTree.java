package org.infixsearch.tree;

import org.apache.lucene.util.BitUtil;

/**
 * A suffix tree with equal subtrees stored once; {@link Sharing} makes it.
 *
 * <p>A node is the index of a record in one array: some fields, then its edges. Freezing spends its
 * time waiting for memory, so all that any step needs of a node lies together, notes included.
 *
 * <p>The target of an edge is a node, or the complement of a leaf's entry. A node's terminator
 * leaves are its <em>ends</em>: the entries with a value that ends in the node's string, in order.
 */
final class SharedTree {
  static final int ROOT = 0;

  // The fields of a record. The tree itself does not use the eight notes.
  private static final int DEGREE = 0;
  private static final int DEPTH = 2;
  private static final int LAST_POSITION = 4;
  private static final int FIRST_END = 8;
  private static final int END_COUNT = 12;
  private static final int NOTES = 16;
  private static final int EDGES = 48;

  // The fields of an edge.
  private static final int TARGET = 0;
  private static final int LENGTH = 4;
  private static final int KEY = 8;

  static final int BYTES_PER_NODE = EDGES;
  static final int BYTES_PER_EDGE = KEY + 1;
  static final int BYTES_PER_END = Integer.BYTES;

  private final byte[] records;
  private int used;
  private int[] ends = new int[0];

  SharedTree(int nodes, int edges) {
    records =
        new byte[Math.toIntExact((long) BYTES_PER_NODE * nodes + (long) BYTES_PER_EDGE * edges)];
  }

  /** Makes room for a node with up to {@code degree} edges. */
  int addNode(int start, int depth, int degree) {
    int node = used;
    used += BYTES_PER_NODE + BYTES_PER_EDGE * degree;
    set(node + LAST_POSITION, start + depth - 1);
    records[node + DEPTH] = (byte) Math.min(depth, Byte.MAX_VALUE);
    return node;
  }

  void addEdge(int node, byte key, int length, int target) {
    int edge = edge(node, degree(node));
    BitUtil.VH_LE_SHORT.set(records, node + DEGREE, (short) (degree(node) + 1));
    set(edge + TARGET, target);
    set(edge + LENGTH, length);
    records[edge + KEY] = key;
  }

  /** Announces one more end of a node. After the last, {@link #placeEnds} must be called. */
  void expectEnd(int node) {
    set(node + END_COUNT, endCount(node) + 1);
  }

  /** Makes room for the ends that these nodes expect. */
  void placeEnds(int[] nodes) {
    int total = 0;
    for (int node : nodes) {
      set(node + FIRST_END, total);
      total += endCount(node);
      set(node + END_COUNT, 0);
    }
    ends = new int[total];
  }

  void addEnd(int node, int entry) {
    ends[get(node + FIRST_END) + endCount(node)] = entry;
    expectEnd(node);
  }

  /** Returns where one occurrence of the node's string has its last byte; -1 for the root. */
  int lastPosition(int node) {
    return get(node + LAST_POSITION);
  }

  int degree(int node) {
    return (short) BitUtil.VH_LE_SHORT.get(records, node + DEGREE);
  }

  /** Returns the length of the longest string that leads to a node, but at most 127. */
  int depth(int node) {
    return records[node + DEPTH];
  }

  byte key(int node, int index) {
    return records[edge(node, index) + KEY];
  }

  /** Returns the length of an edge's label; a leaf's is taken to run to the end of its entry. */
  int length(int node, int index) {
    return get(edge(node, index) + LENGTH);
  }

  int target(int node, int index) {
    return get(edge(node, index) + TARGET);
  }

  int endCount(int node) {
    return get(node + END_COUNT);
  }

  int end(int node, int index) {
    return ends[get(node + FIRST_END) + index];
  }

  /** Returns one of the eight numbers that the step at work keeps for each node; at first, 0. */
  int note(int node, int index) {
    return get(node + NOTES + Integer.BYTES * index);
  }

  void setNote(int node, int index, int value) {
    set(node + NOTES + Integer.BYTES * index, value);
  }

  private static int edge(int node, int index) {
    return node + EDGES + BYTES_PER_EDGE * index;
  }

  private int get(int at) {
    return (int) BitUtil.VH_LE_INT.get(records, at);
  }

  private void set(int at, int value) {
    BitUtil.VH_LE_INT.set(records, at, value);
  }
}
