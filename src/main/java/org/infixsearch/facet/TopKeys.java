package org.infixsearch.facet;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongPredicate;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;
import org.apache.lucene.util.StringHelper;
import org.infixsearch.primitives.IntList;

/**
 * Adds up the counts of keys and keeps the most frequent, exactly and in bounded memory.
 *
 * <p>If the keys do not fit, they are split by their hashes, and each part is counted in a pass of
 * its own. Use it as {@code do { count everything } while (top.nextPass())}.
 *
 * @lucene.internal
 */
public final class TopKeys implements SegmentTally.Sink {
  /** A key and its count. */
  public record Counted(BytesRef key, int count) {}

  private static final Comparator<Counted> BEST_FIRST =
      Comparator.comparingInt(Counted::count).reversed().thenComparing(Counted::key);

  /** Beside its text, a key takes an offset, a count and two to four slots of a hash table. */
  private static final int BYTES_PER_KEY = 28;

  /** The table grows by this much at a time. The first MiB needs no reservation. */
  private static final int MEMORY_STEP = 1 << 20;

  private static final int MAX_MEMORY = 64 << 20;

  /** The keys whose hashes have these lowest bits. */
  private record Part(int bits, int mask) {}

  private final int size;
  private final LongPredicate reserve;
  private final Queue<Counted> best = new PriorityQueue<>(BEST_FIRST.reversed());
  private final Deque<Part> waiting = new ArrayDeque<>();
  private Part part = new Part(0, 0);

  private BytesRefHash keys = new BytesRefHash();
  private IntList counts = new IntList();
  private long usedBytes;
  private long allowedBytes = MEMORY_STEP;

  /** Makes a list of the best {@code size}, which asks {@code reserve} before its table grows. */
  public TopKeys(int size, LongPredicate reserve) {
    this.size = size;
    this.reserve = reserve;
  }

  @Override
  public void add(BytesRef key, int documents) {
    put(key, documents);
    if (usedBytes > allowedBytes && allowedBytes < MAX_MEMORY && reserve.test(MEMORY_STEP)) {
      allowedBytes += MEMORY_STEP;
    }
    while (usedBytes > allowedBytes && part.mask != -1) {
      deferHalf();
    }
  }

  private void put(BytesRef key, int documents) {
    // Not the table's own hash, or a part would crowd into some of its slots.
    if (part.mask != 0
        && (StringHelper.murmurhash3_x86_32(key, ~StringHelper.GOOD_FAST_HASH_SEED) & part.mask)
            != part.bits) {
      return;
    }
    int id = keys.add(key);
    if (id >= 0) {
      counts.add(documents);
      usedBytes += BYTES_PER_KEY + key.length;
    } else {
      counts.set(~id, counts.get(~id) + documents);
    }
  }

  private void deferHalf() {
    int bit = part.mask + 1;
    part = new Part(part.bits, part.mask | bit);
    waiting.push(new Part(part.bits | bit, part.mask));
    BytesRefHash before = keys;
    IntList countsBefore = counts;
    emptyTable();
    BytesRef key = new BytesRef();
    for (int id = 0; id < before.size(); id++) {
      put(before.get(id, key), countsBefore.get(id));
    }
  }

  private void emptyTable() {
    keys = new BytesRefHash();
    counts = new IntList();
    usedBytes = 0;
  }

  /** Ends a pass, and tells whether another is needed. */
  public boolean nextPass() {
    BytesRef key = new BytesRef();
    for (int id = 0; id < keys.size(); id++) {
      Counted counted = new Counted(keys.get(id, key), counts.get(id));
      if (best.size() < size || BEST_FIRST.compare(counted, best.element()) < 0) {
        best.add(new Counted(BytesRef.deepCopyOf(key), counted.count));
        if (best.size() > size) {
          best.remove();
        }
      }
    }
    if (waiting.isEmpty()) {
      return false;
    }
    emptyTable();
    part = waiting.pop();
    return true;
  }

  /** Returns the best of the passes that have ended, by count and then by code point. */
  public List<Counted> best() {
    return best.stream().sorted(BEST_FIRST).toList();
  }
}
