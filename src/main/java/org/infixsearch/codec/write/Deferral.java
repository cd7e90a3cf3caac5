package org.infixsearch.codec.write;

import java.util.function.BooleanSupplier;
import org.apache.lucene.index.SegmentWriteState;
import org.infixsearch.compat.LuceneMajor;

/**
 * When a flush or a small merge leaves its trees to a later merge, so that they are built once.
 *
 * @lucene.internal
 */
public sealed interface Deferral {
  /** Builds trees in every flush. */
  Deferral NEVER = new Fixed(0);

  /** Returns the least text for which the segment that is being written builds trees. */
  long minTreeBytes(SegmentWriteState state);

  /**
   * Always defers the trees of less text than a limit.
   *
   * @param minTreeBytes the limit
   */
  record Fixed(long minTreeBytes) implements Deferral {
    @Override
    public long minTreeBytes(SegmentWriteState state) {
      return minTreeBytes;
    }
  }

  /**
   * Defers the trees that would be built again anyway, for as long as ingest is heavy.
   *
   * @param heavyIngest asked once for each segment
   */
  record DuringHeavyIngest(BooleanSupplier heavyIngest) implements Deferral {
    /** A larger merge builds its trees, as its segment would be costly to write again for them. */
    public static final long MAX_MERGE_BYTES = 16 << 20;

    @Override
    public long minTreeBytes(SegmentWriteState state) {
      boolean small = LuceneMajor.mergeBytes(state.context) <= MAX_MERGE_BYTES;
      return small && heavyIngest.getAsBoolean() ? TreePolicy.FULL_LENGTH : 0;
    }
  }
}
