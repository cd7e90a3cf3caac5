package org.infixsearch.tree.builder;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.primitives.IntList;

/**
 * Lists the entries below a node, to count them. They cannot be counted by adding up the
 * children's, as one entry may lie below several.
 *
 * <p>A node's <em>members</em> are a length and then that many numbers in the arena: the entries of
 * its leaves and lists, and the complement of the record of each other child. The sets of the nodes
 * listed lately are cached for their ancestors. To stay linear on any text, counting stops for good
 * when a fixed amount of work per byte is spent or memory runs out; readers can do without counts.
 */
final class EntryCounter {
  private static final int WORK_PER_BYTE = 8;

  /** How many words of a set are combined in the time of one entry. */
  private static final int WORDS_PER_STEP = 16;

  /** A listed set is cleared, counted and measured. */
  private static final long PASSES_PER_LISTING = 4;

  private static final int MAX_CACHED = 1 << 14;

  private final Arena arena;
  private final RecordTable records;
  private final EntryBuffer entries;
  private final TerminatorTable terminators;

  /** The work of one pass over a set. */
  private final int workPerSet;

  private long workLeft;

  /**
   * The number of the current listing. A node's mark is the last listing that reached it, or if it
   * has a cached set, the complement of that set's index.
   */
  private int listings;

  // A ring of cached sets, and the record that owns each.
  private final List<FixedBitSet> cached = new ArrayList<>();
  private final int[] owners;
  private int nextCached;

  private final IntList members = new IntList();
  private final IntList pending = new IntList();
  private FixedBitSet set;
  private FixedBitSet spare;

  /** Makes a counter whose cache takes up to {@code cacheBytes}. */
  EntryCounter(
      Arena arena,
      RecordTable records,
      EntryBuffer entries,
      TerminatorTable terminators,
      long cacheBytes) {
    this.arena = arena;
    this.records = records;
    this.entries = entries;
    this.terminators = terminators;
    int words = FixedBitSet.bits2words(entries.count());
    workPerSet = words / WORDS_PER_STEP + 1;
    workLeft = WORK_PER_BYTE * ((long) entries.length() + entries.count());

    owners =
        new int[Math.clamp(cacheBytes / ((long) words * Long.BYTES + Long.SIZE), 1, MAX_CACHED)];
    spare = new FixedBitSet(entries.count());
    set = spare;
  }

  void addEntry(int entry) {
    members.add(entry);
  }

  /** Adds the entries of a child that is a list. */
  void addList(int record) {
    int list = records.members(record);
    if (list == 0) {
      workLeft = 0; // There was no room to keep them.
      return;
    }
    members.addAll(arena.ints, list + 1, arena.ints[list]);
  }

  void addChild(int record) {
    members.add(~record);
  }

  /** Makes what has been added since the last call the members of a node. */
  void finishMembers(int record) {
    int start = canCount() ? records.allocateMembers(record, members.size()) : 0;
    if (start != 0) {
      members.copyTo(arena.ints, start);
    } else {
      workLeft = 0;
    }
    members.clear();
  }

  boolean canCount() {
    return workLeft > 0;
  }

  /** Returns the entries below a node, repeats included. The set is valid until the next call. */
  FixedBitSet list(int top) {
    set = spare;
    set.clear();
    long work = collect(top);
    workLeft -= work + PASSES_PER_LISTING * workPerSet;
    if (work >= 2L * workPerSet) {
      cache(top);
    }
    return set;
  }

  /** Adds the entries below a node to the set, and returns the work that took. */
  private long collect(int top) {
    listings++;
    long work = 0;
    // Breadth first, so that the reads of many nodes are under way at once.
    pending.clear();
    pending.add(top);
    for (int next = 0; next < pending.size(); next++) {
      work += expand(pending.get(next));
    }
    return work;
  }

  /** Adds a node's entries to the set, queues its other children, and returns the work it took. */
  private long expand(int record) {
    long work = 0;
    for (int place = records.terminatorsStart(record),
            end = place + records.terminatorCount(record);
        place < end;
        place++) {
      work += add(terminators.entry(place));
    }
    int[] ints = arena.ints;
    int first = records.members(record) + 1;
    for (int at = first, end = first + ints[first - 1]; at < end; at++) {
      work += ints[at] >= 0 ? add(ints[at]) : visit(~ints[at]);
    }
    return work;
  }

  private int visit(int child) {
    int mark = records.listingMark(child);
    if (mark < 0) {
      set.or(cached.get(~mark));
      return 1 + workPerSet;
    }
    if (mark != listings) {
      records.setListingMark(child, listings);
      pending.add(child);
    }
    return 1;
  }

  /** Adds an entry and its repeats to the set, and returns the work that took. */
  private int add(int original) {
    if (set.getAndSet(original)) {
      return 1;
    }

    for (int entry = entries.nextRepeat(original); entry != 0; entry = entries.nextRepeat(entry)) {
      set.set(entry);
    }
    return entries.copies(original);
  }

  private void cache(int record) {
    if (nextCached == cached.size()) {
      cached.add(set);
      spare = new FixedBitSet(entries.count());
    } else {
      records.setListingMark(owners[nextCached], 0);
      spare = cached.set(nextCached, set);
    }
    owners[nextCached] = record;
    records.setListingMark(record, ~nextCached);
    nextCached = (nextCached + 1) % owners.length;
  }
}
