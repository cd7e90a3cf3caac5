package org.infixsearch.codec.write;

import java.util.List;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.infixsearch.codec.block.Block;
import org.infixsearch.tree.format.TreeHeader;

/**
 * The segment attributes which tell a merge policy that a merge would build more trees.
 *
 * @lucene.internal
 */
public final class DeferredTrees {
  private static final String KEY = "infix.deferredTrees";
  private static final String BACKLOG_KEY = "infix.backlog";
  private static final String VERSION_KEY = "infix.version";
  private static final String VERSION = Integer.toString(TreeHeader.VERSION_CURRENT);

  private DeferredTrees() {}

  /** Marks a segment as written by this release's codec, whatever fields it has. */
  public static void noteWriter(SegmentInfo segment) {
    segment.putAttribute(VERSION_KEY, VERSION);
  }

  /** Marks the segment if one of these blocks, which a merge has copied, is in an older format. */
  public static void noteOlder(SegmentInfo segment, List<Block> blocks) {
    if (blocks.stream().anyMatch(block -> block.body().version() < TreeHeader.VERSION_CURRENT)) {
      segment.putAttribute(KEY, "true");
    }
  }

  /**
   * Tells whether some of a segment may have been written without this release's codec. That holds
   * for doc-values updates too: once a segment is reopened, Lucene writes them with its own codec.
   */
  public static boolean hadOtherWriter(SegmentCommitInfo segment) {
    return segment.getDocValuesGen() != -1
        || !VERSION.equals(segment.info.getAttribute(VERSION_KEY));
  }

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
    if (deferral instanceof Deferral.DuringHeavyIngest) {
      long text = deferred.stream().mapToLong(Block.Body::textLength).sum();
      // One more, so that documents without text count too.
      segment.putAttribute(BACKLOG_KEY, Long.toString(backlog(segment) + text + 1));
    }
  }

  /** Tells whether a segment has text whose trees, or whose conversion, was left to a merge. */
  public static boolean areIn(SegmentInfo segment) {
    return segment.getAttribute(KEY) != null;
  }

  /** Returns how many bytes of a segment's text are to get trees once heavy ingest is over. */
  public static long backlog(SegmentInfo segment) {
    String bytes = segment.getAttribute(BACKLOG_KEY);
    return bytes == null ? 0 : Long.parseLong(bytes);
  }
}
