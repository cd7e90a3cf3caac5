package org.infixsearch.tree.reader;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;

/**
 * A pool of bit sets, reused from one tree to the next. Newly allocated memory is not in the CPU
 * cache, and touching it costs more than most listings do. For use by one thread.
 *
 * @lucene.internal
 */
public final class BitSetPool {
  /** Few searches need more sets than this in one tree. */
  private static final int KEPT = 4;

  private final long[][] kept = new long[KEPT][];
  private int taken;

  /** Makes an empty pool. */
  public BitSetPool() {}

  /** Returns an empty set, valid until {@link #reclaim}. */
  FixedBitSet take(int length) {
    if (taken == KEPT) {
      return new FixedBitSet(length);
    }
    int words = FixedBitSet.bits2words(length);
    if (kept[taken] == null || kept[taken].length < words) {
      kept[taken] = new long[ArrayUtil.oversize(words, Long.BYTES)];
    } else {
      Arrays.fill(kept[taken], 0);
    }
    return new FixedBitSet(kept[taken++], length);
  }

  /** Returns all sets to the pool. None of them may be used afterwards. */
  public void reclaim() {
    taken = 0;
  }
}
