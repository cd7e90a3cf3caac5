package org.infixsearch.tree.builder;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.primitives.IntList;
import org.infixsearch.tree.format.PackedSet;
import org.infixsearch.tree.format.SummaryLevel;

/**
 * Decides the {@link SummaryLevel} of each node of a shared tree, children first, and works out the
 * counts and sets that it calls for.
 *
 * <p>Entries cannot be counted by adding up the children's, as one entry may lie below several. So
 * a node that is worth a count is listed. To keep that cheap, the sets of the nodes listed lately
 * are kept for their ancestors. To keep it linear on any text, counts and sets, which readers can
 * do without, stop when a fixed amount of work per byte is spent, and sets also when they have
 * taken as much room as the text.
 */
final class NodeSummarizer {
  /** A node with no more occurrences than this stores nothing. */
  private static final int FEW = 16;

  /** A node with this many occurrences stores its count. */
  private static final int MANY = 512;

  /** A set that saves readers fewer steps than this would not be noticed. */
  private static final int MIN_SAVED_STEPS = 384;

  /** What a node's set must be worth for each of its bytes; see {@link #takeRoomForSet}. */
  private static final int WORTH_PER_BYTE = 5;

  // Outside these lengths, how often a node is asked for hardly depends on its depth.
  private static final int SHORT_PATTERN = 3;
  private static final int LONG_PATTERN = 12;

  // How many of these are read in the time of one edge.
  private static final int ENDS_PER_STEP = 2;
  private static final int REPEATS_PER_STEP = 4;
  private static final int PACKED_WORDS_PER_STEP = 4;
  private static final int WORDS_PER_STEP = 16;

  private static final int MAX_STEPS = 1 << 30;
  private static final int WORK_PER_BYTE = 8;

  /** A listed set is cleared, counted and measured. */
  private static final long PASSES_PER_LISTING = 4;

  /** Kept sets take up to this many bytes for each byte of text, in the heap the builder left. */
  private static final int KEPT_BYTES_PER_BYTE = 2;

  private static final int MAX_KEPT = 1 << 14;

  private final SharedTree tree;
  private final EntryBuffer entries;

  /** The work of one pass over a set. */
  private final int workPerSet;

  private long workLeft;
  private long roomForSets;
  private int listings;

  /** For each original entry, how many entries have its text. */
  private final int[] copies;

  // A ring of kept sets, and the node that owns each.
  private final List<FixedBitSet> kept = new ArrayList<>();
  private final int[] owners;
  private int nextKept;

  private final IntList pending = new IntList();
  private FixedBitSet set;
  private FixedBitSet scratch;

  NodeSummarizer(SharedTree tree, EntryBuffer entries) {
    this.tree = tree;
    this.entries = entries;
    int words = FixedBitSet.bits2words(entries.count());
    long setBytes = (long) words * Long.BYTES;
    workPerSet = words / WORDS_PER_STEP + 1;
    roomForSets = (long) entries.length() + entries.count();
    workLeft = WORK_PER_BYTE * roomForSets;
    copies = new int[entries.count()];
    for (int entry = copies.length - 1; entry >= 0; entry--) {
      int repeat = entries.nextRepeat(entry);
      copies[entry] = repeat == 0 ? 1 : copies[repeat] + 1;
    }
    long room = (long) KEPT_BYTES_PER_BYTE * entries.length();
    owners = new int[Math.clamp(room / (setBytes + Long.SIZE), 1, MAX_KEPT)];
    scratch = new FixedBitSet(entries.count());
    set = scratch;
  }

  /** Summarizes a node whose children have been summarized. */
  SummaryLevel summarize(int node) {
    long occurrences = 0;
    for (int i = 0; i < tree.endCount(node); i++) {
      occurrences += copies[tree.end(node, i)];
    }
    long ends = tree.endCount(node);
    long steps = ends / ENDS_PER_STEP + (occurrences - ends) / REPEATS_PER_STEP;
    for (int i = 0; i < tree.degree(node); i++) {
      int child = tree.target(node, i);
      occurrences += child < 0 ? copies[~child] : tree.occurrences(child);
      steps += 1 + (child < 0 ? copies[~child] / REPEATS_PER_STEP : steps(child));
    }
    SummaryLevel level = levelFor(node, occurrences);
    if (level == SummaryLevel.COUNT) {
      list(node);
      int packedSteps = PackedSet.usedWords(set) / PACKED_WORDS_PER_STEP + 1;
      if (takeRoomForSet(node, steps - packedSteps)) {
        level = SummaryLevel.SET;
        steps = packedSteps;
      }
    }
    tree.setOccurrences(node, (int) Math.min(occurrences, Integer.MAX_VALUE));
    tree.setListingSteps(node, (int) Math.min(steps, MAX_STEPS));
    return level;
  }

  private SummaryLevel levelFor(int node, long occurrences) {
    if (node == SharedTree.ROOT) {
      return SummaryLevel.NONE; // Nothing is looked up there.
    }
    if (occurrences < MANY || workLeft <= 0) {
      return occurrences <= FEW ? SummaryLevel.NONE : SummaryLevel.SAMPLE;
    }
    return SummaryLevel.COUNT;
  }

  /**
   * Tells whether a node is to store its set. The steps that this would save are weighed by how
   * often they would be saved: the more substrings a node's string has, the more patterns lead to
   * it, and the more entries, the likelier they are.
   */
  private boolean takeRoomForSet(int node, long savedSteps) {
    if (savedSteps < MIN_SAVED_STEPS) {
      return false;
    }
    double share = (double) set.cardinality() / entries.count();
    int depth = Math.clamp(tree.depth(node), SHORT_PATTERN, LONG_PATTERN);
    double substrings = depth * (depth + 1) / 2.0;
    double worth = savedSteps * substrings * Math.sqrt(share);
    int length = PackedSet.length(set);
    if (worth < (double) WORTH_PER_BYTE * length || length > roomForSets) {
      return false;
    }
    roomForSets -= length;
    return true;
  }

  /** Returns how many steps a reader takes to list a summarized node. */
  int steps(int node) {
    return tree.listingSteps(node);
  }

  /** Returns the entries below the last node that was given a count. */
  FixedBitSet set() {
    return set;
  }

  private void list(int top) {
    set = scratch;
    set.clear();
    listings++;
    long work = 0;
    // Breadth first, so that the reads of many nodes are under way at once.
    pending.clear();
    pending.add(top);
    for (int next = 0; next < pending.size(); next++) {
      work += expand(pending.get(next));
    }
    workLeft -= work + PASSES_PER_LISTING * workPerSet;
    if (work >= 2L * workPerSet) {
      keep(top);
    }
  }

  /** Adds a node's leaves to the set, queues its other children, and returns the work it took. */
  private long expand(int node) {
    long work = 0;
    for (int i = 0; i < tree.endCount(node); i++) {
      work += add(tree.end(node, i));
    }
    for (int i = 0; i < tree.degree(node); i++) {
      int child = tree.target(node, i);
      if (child < 0) {
        work += add(~child);
        continue;
      }
      work++;
      int mark = tree.listingMark(child);
      if (mark < 0) {
        set.or(kept.get(~mark));
        work += workPerSet;
      } else if (mark != listings) {
        tree.setListingMark(child, listings);
        pending.add(child);
      }
    }
    return work;
  }

  /** Adds an entry and its repeats to the set, and returns the work that took. */
  private int add(int original) {
    if (set.getAndSet(original) || copies[original] == 1) {
      return 1;
    }
    for (int entry = entries.nextRepeat(original); entry != 0; entry = entries.nextRepeat(entry)) {
      set.set(entry);
    }
    return copies[original];
  }

  private void keep(int node) {
    if (nextKept == kept.size()) {
      kept.add(set);
      scratch = new FixedBitSet(entries.count());
    } else {
      tree.setListingMark(owners[nextKept], 0);
      scratch = kept.set(nextKept, set);
    }
    owners[nextKept] = node;
    tree.setListingMark(node, ~nextKept);
    nextKept = (nextKept + 1) % owners.length;
  }
}
