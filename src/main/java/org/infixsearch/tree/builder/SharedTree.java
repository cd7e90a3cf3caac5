package org.infixsearch.tree.builder;

import org.apache.lucene.util.BitUtil;

/**
 * A suffix tree with equal subtrees stored once; {@link SharedTreeBuilder} makes it.
 *
 * <p>A node is the index of a record in one array: some fields, then its edges. Freezing spends its
 * time waiting for memory, so all that any step needs to know of a node lies together in its
 * record.
 *
 * <p>The target of an edge is a node, or the complement of a leaf's entry. A node's terminator
 * leaves are its <em>ends</em>: the entries with a value that ends in the node's string, in order.
 */
final class SharedTree {
  static final int ROOT = 0;

  // The fields of a record, as offsets in bytes.
  private static final int DEGREE = 0;
  private static final int DEPTH = 2;
  private static final int LAST_POSITION = 4;
  private static final int FIRST_END = 8;
  private static final int END_COUNT = 12;
  private static final int ADDRESS_PLUS_ONE = 16;
  private static final int OCCURRENCES = 20;
  private static final int LISTING_STEPS = 24;
  private static final int LISTING_MARK = 28;
  private static final int MIN_BEFORE = 32;
  private static final int MAX_BEFORE = 36;
  private static final int MIN_AFTER = 40;
  private static final int MAX_AFTER = 44;
  private static final int EDGES = 48;

  // Fields that only sharing needs. They borrow the room of fields that only writing needs.
  private static final int SUFFIX_LINK = ADDRESS_PLUS_ONE;
  private static final int OLDEST_END = OCCURRENCES;
  private static final int LATEST_END = LISTING_STEPS;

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

  /** Returns the nearest left-diverse node along the suffix links, as a node of the builder. */
  int suffixLink(int node) {
    return get(node + SUFFIX_LINK);
  }

  void setSuffixLink(int node, int value) {
    set(node + SUFFIX_LINK, value);
  }

  /** Returns the entry of the node's child under the key END, which is the first of its ends. */
  int oldestEnd(int node) {
    return get(node + OLDEST_END);
  }

  void setOldestEnd(int node, int value) {
    set(node + OLDEST_END, value);
  }

  /** Returns the entry that was last added to the ends of the node. */
  int latestEnd(int node) {
    return get(node + LATEST_END);
  }

  void setLatestEnd(int node, int value) {
    set(node + LATEST_END, value);
  }

  void clearSharingFields(int node) {
    setSuffixLink(node, 0);
    setOldestEnd(node, 0);
    setLatestEnd(node, 0);
  }

  boolean isWritten(int node) {
    return get(node + ADDRESS_PLUS_ONE) != 0;
  }

  /** Returns where a node that has been written starts in the frozen tree. */
  int address(int node) {
    return get(node + ADDRESS_PLUS_ONE) - 1;
  }

  void setAddress(int node, int address) {
    set(node + ADDRESS_PLUS_ONE, address + 1);
  }

  /** Returns how often the node's string occurs, in repeated entries too. */
  int occurrences(int node) {
    return get(node + OCCURRENCES);
  }

  void setOccurrences(int node, int value) {
    set(node + OCCURRENCES, value);
  }

  /** Returns how many steps a reader takes to list the node's entries. */
  int listingSteps(int node) {
    return get(node + LISTING_STEPS);
  }

  void setListingSteps(int node, int value) {
    set(node + LISTING_STEPS, value);
  }

  /**
   * Returns the complement of the index of the node's cached set, or else the number of the last
   * listing that reached it.
   */
  int listingMark(int node) {
    return get(node + LISTING_MARK);
  }

  void setListingMark(int node, int value) {
    set(node + LISTING_MARK, value);
  }

  // The node's offset bounds.

  int minBefore(int node) {
    return get(node + MIN_BEFORE);
  }

  int maxBefore(int node) {
    return get(node + MAX_BEFORE);
  }

  int minAfter(int node) {
    return get(node + MIN_AFTER);
  }

  int maxAfter(int node) {
    return get(node + MAX_AFTER);
  }

  void setOffsetBounds(int node, int minBefore, int maxBefore, int minAfter, int maxAfter) {
    set(node + MIN_BEFORE, minBefore);
    set(node + MAX_BEFORE, maxBefore);
    set(node + MIN_AFTER, minAfter);
    set(node + MAX_AFTER, maxAfter);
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
