package org.infixsearch.tree.builder;

import static org.infixsearch.tree.format.NodeLayout.REPEATS_PER_STEP;

import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.tree.format.PackedSet;
import org.infixsearch.tree.format.SummaryLevel;

/**
 * Decides the {@link SummaryLevel} of each node that is more than a list, children first.
 *
 * <p>Sets are rationed over the whole tree. A set is stored if it is worth its bytes at the current
 * <em>price</em>, which rises whenever sets have taken more than their share of the room so far.
 */
final class NodeSummarizer {
  /** A node with this many occurrences stores its count. Fewer are listed in microseconds. */
  private static final int MANY = 512;

  /** A set that saves readers fewer steps than this would not be noticed. */
  private static final int MIN_SAVED_STEPS = 384;

  /** The lowest price: what a set must be worth for each of its bytes. */
  private static final int WORTH_PER_BYTE = 5;

  /** Sets are meant to take this share of the size of the text. */
  private static final double SHARE_OF_TEXT = 0.06;

  /**
   * The share of {@link #roomForSets} that may be spent at once; the rest is released as nodes are
   * visited.
   */
  private static final double ADVANCE = 0.25;

  // Patterns are taken to be between these lengths; see worth().
  private static final int SHORT_PATTERN = 3;
  private static final int LONG_PATTERN = 12;

  // How many of these are read in the time of one edge.
  private static final int LISTED_PER_STEP = 2;

  private static final int PACKED_WORDS_PER_STEP = 4;

  private static final int MAX_STEPS = 1 << 30;

  private final RecordTable records;
  private final EntryBuffer entries;
  private final EntryCounter counter;

  private final double nodeCount;
  private final double roomForSets;
  private long bytesInSets;

  // Of the current node.
  private int current;
  private long occurrences;
  private long steps;
  private FixedBitSet set = new FixedBitSet(0);
  private int count;

  NodeSummarizer(RecordTable records, EntryBuffer entries, EntryCounter counter) {
    this.records = records;
    this.entries = entries;
    this.counter = counter;

    nodeCount = records.unvisited();
    roomForSets = SHARE_OF_TEXT * entries.lengthWithRepeats();
  }

  /** Returns the steps that it takes to read a list of originals and to add their repeats. */
  static int stepsFor(int originals, int withRepeats) {
    return originals / LISTED_PER_STEP + (withRepeats - originals) / REPEATS_PER_STEP;
  }

  /** Starts on a node. Its leaves and children are to be added next. */
  void begin(int record) {
    occurrences = records.occurrences(record);
    steps = stepsFor(records.terminatorCount(record), records.occurrences(record));
    current = record;
  }

  /** Adds a leaf, by how many bytes of its entry come before and after the node's string ends. */
  void addLeaf(int entry, int before, int after) {
    occurrences += entries.copies(entry);
    steps += 1 + entries.copies(entry) / REPEATS_PER_STEP;
    records.widenBounds(current, before, before, after, after);
    counter.addEntry(entry);
  }

  /** Adds a child that has been written, at the end of an edge of this length. */
  void addChild(int record, int length, boolean isList) {
    occurrences += records.occurrences(record);
    steps += 1L + records.listingSteps(record);
    records.widenBounds(
        current,
        records.minBefore(record) - length,
        records.maxBefore(record) - length,
        records.minAfter(record) + length,
        records.maxAfter(record) + length);
    if (!isList) {
      counter.addChild(record);
    } else if (records.address(record) < 0) {
      counter.addEntry(~records.address(record));
    } else {
      counter.addList(record);
    }
  }

  /** Fills in the record of a node of this depth, and returns what the node is to store. */
  SummaryLevel finish(int record, int depth) {

    counter.finishMembers(record);
    SummaryLevel level = SummaryLevel.SAMPLE;
    // Nothing is looked up at the root.
    if (occurrences >= MANY && depth > 0 && counter.canCount()) {
      set = counter.list(record);
      count = set.cardinality();
      level = takeRoomForSet(depth) ? SummaryLevel.SET : SummaryLevel.COUNT;
    }
    records.setOccurrences(record, (int) Math.min(occurrences, Integer.MAX_VALUE));
    records.setListingSteps(record, (int) Math.min(steps, MAX_STEPS));
    return level;
  }

  private boolean takeRoomForSet(int depth) {
    if (steps < MIN_SAVED_STEPS) {
      return false;
    }
    int packedSteps = PackedSet.usedWords(set) / PACKED_WORDS_PER_STEP + 1;
    if (steps - packedSteps < MIN_SAVED_STEPS) {
      return false;
    }
    int length = PackedSet.length(set);
    if (worth(steps - packedSteps, depth) < price() * length) {
      return false;
    }
    bytesInSets += length;
    steps = packedSteps;
    return true;
  }

  /**
   * Weighs the steps that a set saves by how often they would be saved: the more substrings a
   * node's string has, the more patterns lead to it, and the more entries, the likelier they are.
   */
  private double worth(long savedSteps, int depth) {
    int length = Math.clamp(depth, SHORT_PATTERN, LONG_PATTERN);
    double substrings = length * (length + 1) / 2.0;
    return savedSteps * substrings * Math.sqrt((double) count / entries.count());
  }

  /**
   * Rises with the sixth power of the overspending, so that twice the room is all but out of reach.
   */
  private double price() {
    double progress = 1 - records.unvisited() / nodeCount;
    double spent = bytesInSets / (roomForSets * (ADVANCE + (1 - ADVANCE) * progress));
    double cube = spent * spent * spent;
    return WORTH_PER_BYTE * Math.max(1, cube * cube);
  }

  /** Returns the entries below the last node that was given a set. */
  FixedBitSet set() {
    return set;
  }

  /** Returns the number of entries below the last node that was given a count. */
  int count() {
    return count;
  }
}
