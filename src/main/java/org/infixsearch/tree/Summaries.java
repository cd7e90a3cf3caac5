package org.infixsearch.tree;

import java.util.Arrays;
import org.apache.lucene.internal.hppc.IntArrayList;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides the {@link Detail} of each node of a shared tree, children first, and works out the
 * counts and sets that it calls for.
 *
 * <p>Entries cannot be counted by adding up the children's, as one entry may lie below several. So
 * a node that is worth a count is listed. To keep that cheap, the sets of some nodes listed lately
 * are kept for their ancestors; to keep it linear on any text, counts and sets, which readers can
 * do without, stop when a fixed amount of work per byte is spent.
 */
final class Summaries {
  /** A node with no more leaves than this stores nothing. */
  static final int FEW_LEAVES = 8;

  /** A node that takes this many steps to list stores its count. */
  private static final int STEPS_FOR_COUNT = 512;

  /** A node stores its set if that saves readers this many steps for each of the set's bytes. */
  private static final int STEPS_PER_SET_BYTE = 2;

  /** How many ends, repeats or words of a set can be read in the time that one edge takes. */
  private static final int ENDS_PER_STEP = 2;

  private static final int WORDS_PER_STEP = 16;
  private static final int WORK_PER_BYTE = 8;
  private static final int MAX = Integer.MAX_VALUE;

  private final SharedTree tree;
  private final Entries entries;
  private final int setSteps;
  private final long stepsForSet;
  private long workLeft;

  /** For each original entry, how many entries have its text. */
  private final int[] copies;

  // For each node: its leaves, the same with repeats, and the steps a reader takes to list it.
  private final int[] leaves;
  private final int[] occurrences;
  private final int[] steps;

  /** For each node, the last node that was listed through it. */
  private final int[] visitedBy;

  /** Kept sets: a ring, the node that owns each, and for each node its place plus one. */
  private final @Nullable FixedBitSet[] kept;

  private final int[] owners;
  private final int[] keptAt;
  private int nextKept;

  private final IntArrayList stack = new IntArrayList();
  private FixedBitSet set;
  private FixedBitSet scratch;

  Summaries(SharedTree tree, Entries entries) {
    this.tree = tree;
    this.entries = entries;
    int words = FixedBitSet.bits2words(entries.count());
    setSteps = words / WORDS_PER_STEP + 1;
    stepsForSet = Math.max(STEPS_FOR_COUNT, (long) STEPS_PER_SET_BYTE * words * Long.BYTES);
    workLeft = WORK_PER_BYTE * ((long) entries.length() + entries.count());
    copies = new int[entries.count()];
    for (int entry = copies.length - 1; entry >= 0; entry--) {
      int repeat = entries.nextRepeat(entry);
      copies[entry] = repeat == 0 ? 1 : copies[repeat] + 1;
    }
    leaves = new int[tree.nodeCount()];
    occurrences = new int[leaves.length];
    steps = new int[leaves.length];
    visitedBy = new int[leaves.length];
    Arrays.fill(visitedBy, -1);
    keptAt = new int[leaves.length];
    kept = new FixedBitSet[Math.clamp(entries.length() / (4L * words + 1), 1, 1 << 14)];
    owners = new int[kept.length];
    Arrays.fill(owners, -1);
    scratch = new FixedBitSet(entries.count());
    set = scratch;
  }

  /** Summarizes a node whose children have been summarized. */
  Detail summarize(int node) {
    long leafSum = 0;
    long occurrenceSum = 0;
    for (int i = tree.firstEnd(node); i < tree.firstEnd(node + 1); i++) {
      leafSum++;
      occurrenceSum += copies[tree.end(i)];
    }
    long stepSum = occurrenceSum / ENDS_PER_STEP;
    for (int edge = tree.firstEdge(node); edge < tree.firstEdge(node + 1); edge++) {
      int child = tree.target(edge);
      leafSum += child < 0 ? 1 : leaves[child];
      occurrenceSum += child < 0 ? copies[~child] : occurrences[child];
      stepSum += 1 + (child < 0 ? copies[~child] / ENDS_PER_STEP : steps[child]);
    }
    leaves[node] = (int) Math.min(leafSum, MAX);
    occurrences[node] = (int) Math.min(occurrenceSum, MAX);
    steps[node] = (int) Math.min(stepSum, MAX - 1);

    if (node == SharedTree.ROOT
        || workLeft <= 0
        || (stepSum < STEPS_FOR_COUNT && !hasCounted(node))) {
      return node == SharedTree.ROOT || leafSum > FEW_LEAVES || stepSum >= STEPS_FOR_COUNT
          ? Detail.SAMPLE
          : Detail.NONE;
    }
    list(node, stepSum >= stepsForSet);
    if (stepSum < stepsForSet) {
      return Detail.COUNT;
    }
    steps[node] = setSteps;
    return Detail.SET;
  }

  private boolean hasCounted(int node) {
    return occurrences[node] >= STEPS_FOR_COUNT * ENDS_PER_STEP;
  }

  /** Returns an upper bound on the entries below a summarized node. */
  int occurrences(int node) {
    return occurrences[node];
  }

  /** Returns the entries below the last node that was given a count. */
  FixedBitSet set() {
    return set;
  }

  private void list(int top, boolean keep) {
    set = scratch;
    set.clear();
    long work = 0;
    stack.add(top);
    while (!stack.isEmpty()) {
      int node = stack.removeLast();
      FixedBitSet known = keptAt[node] == 0 ? null : kept[keptAt[node] - 1];
      if (known != null) {
        set.or(known);
        work += setSteps;
        continue;
      }
      for (int i = tree.firstEnd(node); i < tree.firstEnd(node + 1); i++) {
        work += add(tree.end(i));
      }
      for (int edge = tree.firstEdge(node); edge < tree.firstEdge(node + 1); edge++) {
        int child = tree.target(edge);
        if (child < 0) {
          work += add(~child);
        } else {
          work++;
          if (visitedBy[child] != top) {
            visitedBy[child] = top;
            stack.add(child);
          }
        }
      }
    }
    workLeft -= work + 2L * setSteps;
    if (keep || work >= 2L * setSteps) {
      keep(top);
    }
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
    FixedBitSet oldest = kept[nextKept];
    if (oldest != null) {
      keptAt[owners[nextKept]] = 0;
    }
    scratch = oldest == null ? new FixedBitSet(entries.count()) : oldest;
    kept[nextKept] = set;
    owners[nextKept] = node;
    keptAt[node] = nextKept + 1;
    nextKept = (nextKept + 1) % kept.length;
  }
}
