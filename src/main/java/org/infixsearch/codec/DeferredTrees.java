package org.infixsearch.codec;

import java.util.List;
import org.apache.lucene.index.SegmentInfo;

/**
 * The segment attribute which tells a merge policy that a force-merge would build more trees.
 *
 * @lucene.internal
 */
public final class DeferredTrees {
  private static final String KEY = "infix.deferredTrees";

  private DeferredTrees() {}

  /** Marks the segment if one of these blocks, which it has, could have a tree but has none. */
  static void note(SegmentInfo segment, List<Block> blocks, TreePolicy policy) {
    if (!policy.forced()
        && blocks.stream()
            .anyMatch(block -> block.body().tree() == null && !policy.isFull(block.body()))) {
      segment.putAttribute(KEY, "true");
    }
  }

  /** Tells whether a segment has text whose trees were left to a merge. */
  public static boolean areIn(SegmentInfo segment) {
    return segment.getAttribute(KEY) != null;
  }
}
