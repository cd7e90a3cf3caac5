package org.infixsearch.codec.write;

import java.util.List;
import org.apache.lucene.index.SegmentInfo;
import org.infixsearch.codec.block.Block;

/**
 * The segment attributes which tell a merge policy that a merge would build more trees.
 *
 * @lucene.internal
 */
public final class DeferredTrees {
  private static final String KEY = "infix.deferredTrees";
  private static final String BACKLOG_KEY = "infix.backlog";

  private DeferredTrees() {}

  /** Marks the segment if one of these blocks, which it has, could have a tree but has none. */
  public static void note(
      SegmentInfo segment, List<Block> blocks, TreePolicy policy, Deferral deferral) {
    List<Block.Body> deferred =
        blocks.stream()
            .map(Block::body)
            .filter(block -> block.tree() == null && !policy.isFull(block))
            .toList();
    if (deferred.isEmpty()) {
      return;
    }
    segment.putAttribute(KEY, "true");
    if (deferral instanceof Deferral.WhileBusy) {
      long text = deferred.stream().mapToLong(Block.Body::textLength).sum();
      // One more, so that documents without text count too.
      segment.putAttribute(BACKLOG_KEY, Long.toString(backlog(segment) + text + 1));
    }
  }

  /** Tells whether a segment has text whose trees were left to a merge. */
  public static boolean areIn(SegmentInfo segment) {
    return segment.getAttribute(KEY) != null;
  }

  /** Returns how many bytes of a segment's text are to get trees once its writer is not busy. */
  public static long backlog(SegmentInfo segment) {
    String bytes = segment.getAttribute(BACKLOG_KEY);
    return bytes == null ? 0 : Long.parseLong(bytes);
  }
}
