package org.infixsearch.codec.write;

import org.infixsearch.codec.block.Block;
import org.infixsearch.tree.builder.TreeBuilder;
import org.infixsearch.tree.format.TreeHeader;

/**
 * Decides which text gets trees, how large they are, and when a merge builds them again.
 *
 * <p>A query pays for each tree, and a writer for each time that text is put in one. So a merge
 * builds small trees again only when enough of them meet to make <em>full</em> ones, which are
 * copied from then on, or when a full one shuts them in: a byte is built once by its flush and at
 * most once more. Only tiny trees are merged sooner, which costs little.
 *
 * @param budget the memory budget
 * @param minTreeBytes a flush with less text than this leaves its trees to a merge
 * @param forced whether this is a force-merge
 * @lucene.internal
 */
public record TreePolicy(long budget, long minTreeBytes, boolean forced) {
  /**
   * Larger trees are slower to build, and make a query list more hits before it returns the first.
   */
  private static final int MAX_LENGTH = 16 << 20;

  static final int MAX_DOCS = 1 << 20;

  /** A tree is full with this much text, or with this share of the most documents or heap. */
  static final int FULL_LENGTH = 5 << 20;

  /** Somewhat under a half, since a batch is cut into blocks that are only roughly equal. */
  private static final double FULL_SHARE = 0.4;

  /** Blocks with less text than this on average are always worth joining. */
  private static final int TINY_LENGTH = 128 << 10;

  /**
   * No tree is tried for a document longer than this part of the budget. A shorter one also goes
   * without if its tree turns out not to fit a slot, and each merge that builds trees tries again.
   */
  private static final int BUDGET_PER_DOCUMENT_BYTE = 120;

  /** A merge of this many times {@code minTreeBytes} builds all missing trees, however small. */
  private static final int LARGE_MERGE = 8;

  /** Blocks are planned to fill no more of their memory than this, as their text varies. */
  private static final double PLANNED_SHARE = 0.95;

  boolean fitsTree(int documentLength) {
    return documentLength <= TreeBuilder.MAX_ENTRY_LENGTH
        && documentLength <= budget / BUDGET_PER_DOCUMENT_BYTE;
  }

  /** Tells whether a block without a tree is one document that may never get one. */
  public static boolean isTooLong(Block.Body block, long budget) {
    long slot = Workspace.treeMemory(MemoryBudget.largeSlotBytes(budget));
    return block.entries() == 1 && TreeBuilder.worstMemory(block.longestEntry()) > slot;
  }

  /** Tells whether to build a block again, however large, to give it the current format. */
  boolean converts(Block.Body block) {
    return forced && block.version() < TreeHeader.VERSION_CURRENT;
  }

  /** Tells whether a flush or a merge builds trees now, or leaves them to a later merge. */
  public boolean buildsTrees(long length, long lengthWithoutTrees) {
    return forced || lengthWithoutTrees >= minTreeBytes || length / LARGE_MERGE >= minTreeBytes;
  }

  /**
   * Returns how much text the next block of a batch is to take, so that all come out about equal.
   */
  static long nextLength(BatchSize batch, double heapPerByte, long memory) {
    long blocks =
        Math.max(Math.ceilDiv(batch.length(), MAX_LENGTH), Math.ceilDiv(batch.docs(), MAX_DOCS));
    long forMemory =
        (long) Math.ceil((double) batch.length() * heapPerByte / (PLANNED_SHARE * (double) memory));
    return Math.ceilDiv(batch.length(), Math.max(blocks, forMemory));
  }

  /** Tells whether building this block again, with its neighbours, would gain little. */
  boolean isFull(Block.Body block) {
    return block.tree() == null
        ? !fitsTree(block.longestEntry()) && block.entries() == 1
        : isFull(block.textLength(), block.entries(), block.buildHeapBytes());
  }

  private boolean isFull(long length, int docs, long heapBytes) {
    // A tree of minTreeBytes counts as full, so that its text is built only once.
    long fullLength =
        minTreeBytes > 0 && !forced
            ? Math.clamp(minTreeBytes, TINY_LENGTH, FULL_LENGTH)
            : FULL_LENGTH;
    return length >= fullLength
        || docs >= FULL_SHARE * MAX_DOCS
        || (double) heapBytes
            >= FULL_SHARE * (double) Workspace.treeMemory(MemoryBudget.largeSlotBytes(budget));
  }

  /**
   * Tells whether to write some neighbouring blocks anew, none of which is full, and not to copy
   * them.
   *
   * @param heapBytes the heap that building their trees took
   * @param closed whether a full block follows them, so that they will meet no others
   */
  boolean joins(int blocks, BatchSize size, long heapBytes, boolean withTrees, boolean closed) {
    // A joined tree takes less heap than its parts did, and must still come out full.
    boolean becomeFull = withTrees && isFull(size.length(), size.docs(), heapBytes * 4 / 5);
    return blocks > 1
        && (forced || becomeFull || (closed && withTrees) || size.length() / blocks < TINY_LENGTH);
  }
}
