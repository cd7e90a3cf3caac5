package org.infixsearch.tree.builder;

import org.infixsearch.text.BitStream;
import org.infixsearch.tree.format.TreeHeader;

/**
 * The entry of every value, in an order that puts the <em>terminator leaves</em> of each node side
 * by side: one for each value that ends in the node's string.
 *
 * <p>Suffix links form a tree of their own, with the root at its top. A value ends in the string of
 * its tail and of every node above that. So a node's terminator leaves are those of the values
 * whose tails lie below it in the link tree, and in depth-first order they are one range. A line of
 * a log has a terminator leaf at dozens of nodes, but is stored here once.
 */
final class TerminatorTable {
  private final Arena arena;
  private final NodeStore nodes;
  private final RecordTable records;
  private final EntryBuffer entries;
  private final int values;

  // Where the arena has three numbers for each value.
  private final int table;
  private final int tailRecords;

  /**
   * The first of the records that were made for the value's chain of links; one more at the end.
   */
  private final int chains;

  /**
   * Makes the table, and a record for every node with terminator leaves. No node may have one yet.
   */
  TerminatorTable(
      Arena arena, NodeStore nodes, RecordTable records, FreezeNotes notes, EntryBuffer entries) {
    this.arena = arena;
    this.nodes = nodes;
    this.records = records;
    this.entries = entries;
    values = notes.valueCount();
    table = arena.allocateFront(values);
    tailRecords = arena.allocateFront(values);
    chains = arena.allocateFront(values + 1);
    for (int value = 0; value < values; value++) {
      arena.ints[chains + value] = arena.front();
      int record = addChain(notes.tail(value));
      arena.ints[tailRecords + value] = record;
      int entry = entries.entryAt(notes.terminator(value));
      int before = entries.lengthOf(entry) - 1;
      include(record, 1, entries.copies(entry), before, before);
    }
    arena.ints[chains + values] = arena.front();
    addUp();
    assignRanges();
    for (int value = 0; value < values; value++) {
      int place = records.extendTerminators(arena.ints[tailRecords + value], 1);
      arena.ints[table + place] = entries.entryAt(notes.terminator(value));
    }
  }

  /** Makes records from a tail up to a node that has one, and returns the tail's. */
  private int addChain(int tail) {
    for (int node = tail; !records.hasRecord(node); ) {
      int next = node == NodeStore.ROOT ? node : nodes.suffixLink(node);
      int record = records.record(node);
      // The next record to be made follows this one.
      records.setLinkedRecord(
          record, records.hasRecord(next) ? records.record(next) : arena.front());
      node = next;
    }
    return records.record(tail);
  }

  private void include(int record, int terminators, int occurrences, int minBefore, int maxBefore) {
    records.setTerminatorCount(record, records.terminatorCount(record) + terminators);
    records.setOccurrences(
        record,
        (int) Math.min((long) records.occurrences(record) + occurrences, Integer.MAX_VALUE));
    records.widenBounds(record, minBefore, maxBefore, 1, 1); // Only the terminator follows.
  }

  /**
   * Adds each record's counts and bounds to its parent's in the link tree. Going through the chains
   * from last to first, each from its start, visits children before parents.
   */
  private void addUp() {
    for (int value = values - 1; value >= 0; value--) {
      for (int record = chainStart(value);
          record < chainStart(value + 1);
          record += RecordTable.RECORD_SIZE) {
        int linked = records.linkedRecord(record);
        if (linked != record) {
          include(
              linked,
              records.terminatorCount(record),
              records.occurrences(record),
              records.minBefore(record),
              records.maxBefore(record));
        }
      }
    }
  }

  /** Goes down the link tree, and gives each node a part of its parent's range. */
  private void assignRanges() {
    for (int value = 0; value < values; value++) {
      for (int record = chainStart(value + 1) - RecordTable.RECORD_SIZE;
          record >= chainStart(value);
          record -= RecordTable.RECORD_SIZE) {
        int linked = records.linkedRecord(record);
        int start =
            linked == record
                ? 0
                : records.extendTerminators(linked, records.terminatorCount(record));
        records.extendTerminators(
            record, start); // Its range is empty so far, and is filled from there.
      }
    }
  }

  private int chainStart(int value) {
    return arena.ints[chains + value];
  }

  /** Returns the entry at a place in the table. */
  int entry(int place) {
    return arena.ints[table + place];
  }

  void writeTo(BitStream out) {
    int width = TreeHeader.entryWidth(entries.count());
    for (int place = 0; place < values; place++) {
      out.write(entry(place), width);
    }
    out.align();
  }
}
