package org.infixsearch.tree.builder;

import java.util.Arrays;
import org.infixsearch.tree.format.NodeLayout;

/**
 * What freezing finds out about the nodes of a finished tree, in a <em>record</em> for each that
 * needs one.
 *
 * <p>A node's suffix link is overwritten with a negative number: its number of leaves if it is
 * small and needs no record, and otherwise where its record is.
 *
 * <p>The arena has room for a record for every node, but few need one. That room is lent to the
 * nodes' {@linkplain EntryCounter members}, which are all dropped if a record needs it back.
 */
final class RecordTable {
  /** The most leaves that a node can have and still need no record. */
  static final int MAX_SMALL = NodeLayout.MAX_LIST_LENGTH;

  // The fields of a record.
  private static final int LEAVES = 0;
  private static final int ADDRESS = 1;
  private static final int TERMINATORS_LIMIT = 2;
  private static final int TERMINATOR_COUNT = 3;
  private static final int OCCURRENCES = 4;
  private static final int LISTING_STEPS = 5;
  private static final int MEMBERS = 6;
  private static final int LISTING_MARK = 7;
  private static final int MIN_BEFORE = 8;
  private static final int MAX_BEFORE = 9;
  private static final int MIN_AFTER = 10;
  private static final int MAX_AFTER = 11;
  static final int RECORD_SIZE = 12;

  /** Only TerminatorTable needs this field, which borrows the room of one that is set later. */
  private static final int LINKED_RECORD = LISTING_STEPS;

  private final Arena arena;
  private final NodeStore nodes;
  private int unvisited;

  /** The members lie at the back of the arena, past this mark. */
  private final int membersMark;

  private boolean membersDropped;

  RecordTable(Arena arena, NodeStore nodes) {
    this.arena = arena;
    this.nodes = nodes;
    unvisited = nodes.count();
    membersMark = arena.back();
  }

  /** Returns how many leaves lie below a node, or 0 if they have not been counted. */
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

  /** Returns how many nodes have not had their leaves counted. */
  int unvisited() {
    return unvisited;
  }

  boolean hasRecord(int node) {
    return nodes.suffixLink(node) < -MAX_SMALL;
  }

  /** Returns the record of a node, after making it if need be. */
  int record(int node) {
    return hasRecord(node) ? ~nodes.suffixLink(node) - MAX_SMALL : newRecord(node);
  }

  private int newRecord(int node) {
    if (!arena.hasRoom(RECORD_SIZE)) {
      arena.freeBack(membersMark);
      membersDropped = true;
    }
    int record = arena.allocateFront(RECORD_SIZE);
    Arrays.fill(arena.ints, record, record + RECORD_SIZE, 0);
    set(record + LEAVES, leaves(node));
    clearBounds(record);
    nodes.setSuffixLink(node, ~(record + MAX_SMALL));
    return record;
  }

  /** Returns how many values end in a node's string. */
  int terminatorCountOfNode(int node) {
    return hasRecord(node) ? terminatorCount(record(node)) : 0;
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

  /** Returns where the node's terminator leaves start in the {@link TerminatorTable}. */
  int terminatorsStart(int record) {
    return get(record + TERMINATORS_LIMIT) - terminatorCount(record);
  }

  /** Extends the node's range of the {@link TerminatorTable}, and returns where it ended before. */
  int extendTerminators(int record, int count) {
    int limit = get(record + TERMINATORS_LIMIT);
    set(record + TERMINATORS_LIMIT, limit + count);
    return limit;
  }

  /** Returns how many values end in the node's string. */
  int terminatorCount(int record) {
    return get(record + TERMINATOR_COUNT);
  }

  void setTerminatorCount(int record, int value) {
    set(record + TERMINATOR_COUNT, value);
  }

  /** Returns the record of the next node along the suffix links. */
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

  /**
   * Returns where the arena has the number of the node's members, which they follow; or 0. It holds
   * until the next allocation.
   */
  int members(int record) {
    int distance = membersDropped ? 0 : get(record + MEMBERS);
    return distance == 0 ? 0 : arena.ints.length - distance;
  }

  /** Makes room for a node's members, and returns where the first goes, or 0 if there is none. */
  int allocateMembers(int record, int count) {
    if (membersDropped || !arena.hasRoom(count + 1)) {
      return 0;
    }
    int distance = arena.allocateBack(count + 1);
    set(record + MEMBERS, distance);
    set(members(record), count);
    return members(record) + 1;
  }

  /** Gives a node the members of another. */
  void shareMembers(int record, int owner) {
    set(record + MEMBERS, get(owner + MEMBERS));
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

  /** Starts the {@code OffsetBounds} of the end of a node's string anew, with no occurrences. */
  void clearBounds(int record) {
    set(record + MIN_BEFORE, Integer.MAX_VALUE);
    set(record + MAX_BEFORE, 0);
    set(record + MIN_AFTER, Integer.MAX_VALUE);
    set(record + MAX_AFTER, 0);
  }

  /** Widens the bounds on how many bytes of an entry come before and after that end. */
  void widenBounds(int record, int minBefore, int maxBefore, int minAfter, int maxAfter) {
    set(record + MIN_BEFORE, Math.min(minBefore(record), minBefore));
    set(record + MAX_BEFORE, Math.max(maxBefore(record), maxBefore));
    set(record + MIN_AFTER, Math.min(minAfter(record), minAfter));
    set(record + MAX_AFTER, Math.max(maxAfter(record), maxAfter));
  }

  private int get(int at) {
    return arena.ints[at];
  }

  private void set(int at, int value) {
    arena.ints[at] = value;
  }
}
