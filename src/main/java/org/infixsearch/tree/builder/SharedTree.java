package org.infixsearch.tree.builder;

import java.util.Arrays;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.tree.format.NodeLayout;

/**
 * A finished suffix tree, seen with equal subtrees merged, and with a <em>record</em> for each node
 * in which freezing keeps what it finds out.
 *
 * <p>If the suffix link of xA leads to a node A that is not left-diverse, both have the same edges
 * down to leaves of the same entries. So each left-diverse node stands for itself and for the run
 * of such nodes along its suffix links, and an edge to any of them leads to it. What results is the
 * compact directed acyclic word graph (CDAWG) of Blumer, Blumer, Haussler, McConnell and
 * Ehrenfeucht, "Complete inverted files for efficient text retrieval and analysis", <i>JACM</i> 34
 * (1987), 578–595.
 *
 * <p>Nothing is copied. A and xA begin to branch in the same phase, so Ukkonen's algorithm has made
 * A right after xA: the node that stands for another is the last left-diverse one made before it.
 * The others, nine tenths of the nodes of a log, are never read again.
 *
 * <p>A left-diverse node's suffix link is overwritten with a negative number: its number of leaves
 * if it is small and needs no record, and otherwise where its record is.
 */
final class SharedTree {
  /** The most leaves that a node can have and still need no record. */
  static final int MAX_SMALL = NodeLayout.MAX_LIST_LENGTH;

  // The fields of a record.
  private static final int LEAVES = 0;
  private static final int ADDRESS = 1;
  private static final int ENDS_START = 2;
  private static final int ENDS_COUNT = 3;
  private static final int OCCURRENCES = 4;
  private static final int LISTING_STEPS = 5;
  private static final int MEMBERS = 6;
  private static final int LISTING_MARK = 7;
  private static final int MIN_BEFORE = 8;
  private static final int MAX_BEFORE = 9;
  private static final int MIN_AFTER = 10;
  private static final int MAX_AFTER = 11;
  static final int RECORD_SIZE = 12;

  // Fields that only EndsTable needs. They borrow the room of fields that are set later.
  private static final int LINKED_RECORD = LISTING_STEPS;
  private static final int ENDS_PLACED = MIN_AFTER;

  private final Arena arena;
  private final NodeStore nodes;
  private final long[] leftDiverse;
  private final int nodeCount;

  /** Where the arena has, for each word of {@link #leftDiverse}, the last bit set before it. */
  private final int lastBefore;

  private int unvisited;

  SharedTree(Arena arena, NodeStore nodes, FreezeNotes notes) {
    this.arena = arena;
    this.nodes = nodes;
    leftDiverse = notes.leftDiverse().getBits();
    nodeCount = NodeStore.ordinal(arena.front());
    unvisited = notes.leftDiverseCount();
    int words = FixedBitSet.bits2words(nodeCount);
    lastBefore = arena.allocateFront(words);
    for (int word = 0, last = 0; word < words; word++) {
      arena.ints[lastBefore + word] = last;
      last = leftDiverse[word] == 0 ? last : highestBit(word, leftDiverse[word]);
    }
  }

  private static int highestBit(int word, long bits) {
    return word * Long.SIZE + Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
  }

  NodeStore nodes() {
    return nodes;
  }

  /** Returns the left-diverse node that stands for an inner node, which may be that node itself. */
  int standIn(int node) {
    int ordinal = NodeStore.ordinal(node);
    int word = ordinal >>> 6;
    long upToNode = leftDiverse[word] & (-1L >>> ~ordinal);
    return NodeStore.nodeAt(
        upToNode == 0 ? arena.ints[lastBefore + word] : highestBit(word, upToNode));
  }

  /** Returns the length of an inner node's string, without reading the node. */
  int depth(int node, int standIn) {
    return nodes.depth(standIn) - NodeStore.ordinal(node - standIn);
  }

  /** Returns the next left-diverse node along the suffix links of one that has no record yet. */
  int nextAlongLinks(int node) {
    int last = NodeStore.ordinal(node);
    while (last + 1 < nodeCount && (leftDiverse[(last + 1) >>> 6] & (1L << (last + 1))) == 0) {
      last++;
    }
    return nodes.suffixLink(NodeStore.nodeAt(last));
  }

  /** Returns how many leaves lie below a left-diverse node, or 0 if they have not been counted. */
  int leaves(int node) {
    int link = nodes.suffixLink(node);
    return link < -MAX_SMALL ? get(~link - MAX_SMALL + LEAVES) : Math.max(0, -link);
  }

  void setLeaves(int node, int leaves) {
    unvisited--;
    if (leaves <= MAX_SMALL && !hasRecord(node)) {
      nodes.setSuffixLink(node, -leaves);
    } else {
      set(record(node) + LEAVES, leaves);
    }
  }

  /** Returns how many left-diverse nodes have not had their leaves counted. */
  int unvisited() {
    return unvisited;
  }

  boolean hasRecord(int node) {
    return nodes.suffixLink(node) < -MAX_SMALL;
  }

  /** Returns the record of a left-diverse node, after making it if need be. */
  int record(int node) {
    return hasRecord(node) ? ~nodes.suffixLink(node) - MAX_SMALL : newRecord(node);
  }

  private int newRecord(int node) {
    int record = arena.allocateFront(RECORD_SIZE);
    Arrays.fill(arena.ints, record, record + RECORD_SIZE, 0);
    set(record + LEAVES, leaves(node));
    set(record + MIN_BEFORE, Integer.MAX_VALUE);
    nodes.setSuffixLink(node, ~(record + MAX_SMALL));
    return record;
  }

  /** Returns how many values end in a left-diverse node's string. */
  int endsCountOfNode(int node) {
    return hasRecord(node) ? endsCount(record(node)) : 0;
  }

  /**
   * Tells whether there is room for so many more ints, beside the records that may yet be needed.
   */
  boolean hasSpareRoom(int size) {
    return arena.usedBytes() + ((long) size + (long) RECORD_SIZE * unvisited) * Integer.BYTES
        <= Math.max(arena.capacityBytes(), arena.heapBytes());
  }

  // The methods below take the index of a record, not a node.

  boolean isWritten(int record) {
    return get(record + ADDRESS) != 0;
  }

  /** Returns where the node starts in the frozen tree, or the complement of its only entry. */
  int address(int record) {
    int stored = get(record + ADDRESS);
    return stored < 0 ? stored : stored - 1;
  }

  void setAddress(int record, int address) {
    set(record + ADDRESS, address < 0 ? address : address + 1);
  }

  /** Returns where the node's ends start in the {@link EndsTable}. */
  int endsStart(int record) {
    return get(record + ENDS_START);
  }

  void setEndsStart(int record, int value) {
    set(record + ENDS_START, value);
  }

  /** Returns how many values end in the node's string. */
  int endsCount(int record) {
    return get(record + ENDS_COUNT);
  }

  void setEndsCount(int record, int value) {
    set(record + ENDS_COUNT, value);
  }

  /** Returns how much of the node's range of the {@link EndsTable} has been given out. */
  int endsPlaced(int record) {
    return get(record + ENDS_PLACED);
  }

  void setEndsPlaced(int record, int value) {
    set(record + ENDS_PLACED, value);
  }

  /** Returns the record of the next left-diverse node along the suffix links. */
  int linkedRecord(int record) {
    return get(record + LINKED_RECORD);
  }

  void setLinkedRecord(int record, int value) {
    set(record + LINKED_RECORD, value);
  }

  /** Returns about how often the node's string occurs, in repeated entries too. */
  int occurrences(int record) {
    return get(record + OCCURRENCES);
  }

  void setOccurrences(int record, int value) {
    set(record + OCCURRENCES, value);
  }

  /** Returns how many steps a reader takes to list the node's entries. */
  int listingSteps(int record) {
    return get(record + LISTING_STEPS);
  }

  void setListingSteps(int record, int value) {
    set(record + LISTING_STEPS, value);
  }

  /** Returns where the arena has the node's members, or 0; see {@link EntryCounter}. */
  int members(int record) {
    return get(record + MEMBERS);
  }

  void setMembers(int record, int value) {
    set(record + MEMBERS, value);
  }

  /** Returns {@link EntryCounter}'s mark on the node. */
  int listingMark(int record) {
    return get(record + LISTING_MARK);
  }

  void setListingMark(int record, int value) {
    set(record + LISTING_MARK, value);
  }

  int minBefore(int record) {
    return get(record + MIN_BEFORE);
  }

  int maxBefore(int record) {
    return get(record + MAX_BEFORE);
  }

  int minAfter(int record) {
    return get(record + MIN_AFTER);
  }

  int maxAfter(int record) {
    return get(record + MAX_AFTER);
  }

  void setOffsetBounds(int record, int minBefore, int maxBefore, int minAfter, int maxAfter) {
    set(record + MIN_BEFORE, minBefore);
    set(record + MAX_BEFORE, maxBefore);
    set(record + MIN_AFTER, minAfter);
    set(record + MAX_AFTER, maxAfter);
  }

  /** Widens the bounds on how many bytes come before the end of the node's string. */
  void includeBefore(int record, int least, int most) {
    set(record + MIN_BEFORE, Math.min(minBefore(record), least));
    set(record + MAX_BEFORE, Math.max(maxBefore(record), most));
  }

  private int get(int at) {
    return arena.ints[at];
  }

  private void set(int at, int value) {
    arena.ints[at] = value;
  }
}
