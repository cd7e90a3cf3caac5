package org.infixsearch.codec.write;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.block.TextWriter;
import org.infixsearch.codec.shapes.ShapeCollector;
import org.infixsearch.compat.LuceneMinor;
import org.infixsearch.tree.builder.TreeBuilder;
import org.infixsearch.tree.format.GramFilterBuilder;
import org.infixsearch.tree.format.TreeHeader;
import org.jspecify.annotations.Nullable;

/** Builds one block after another on the heap, within the budget. For use by one thread. */
final class BlockBuilder {
  /**
   * A query reads all of a block without a tree unless its filter rules it out, so those are small.
   */
  private static final int PLAIN_BLOCK_LENGTH = 256 << 10;

  private final MemoryBudget budget;
  private final TreePolicy policy;

  /** The merge that is writing, or null for a flush. */
  private final @Nullable MergeState merge;

  /** The heap that the last tree took for each byte of its text, repeats included. */
  private double heapPerByte = TreeBuilder.TYPICAL_BYTES_PER_BYTE;

  BlockBuilder(MemoryBudget budget, TreePolicy policy, @Nullable MergeState merge) {
    this.budget = budget;
    this.policy = policy;
    this.merge = merge;
  }

  /** Returns a builder for another thread, which knows what this one has learnt of the text. */
  BlockBuilder fork() {
    BlockBuilder fork = new BlockBuilder(budget, policy, merge);
    fork.heapPerByte = heapPerByte;
    return fork;
  }

  /** Returns how much of a batch a merge's next tree is expected to take. */
  long nextLength(BatchSize batch) {
    long memory = Workspace.treeMemory(MemoryBudget.largeSlotBytes(policy.budget()));
    return TreePolicy.nextLength(batch, heapPerByte, memory);
  }

  /**
   * Builds the first block of a batch that starts at the current document. Moves past the block's
   * documents, and removes them from the batch.
   */
  PendingBlock next(BinaryDocValues values, BatchSize batch, boolean withTree) throws IOException {
    checkAborted();
    PendingBlock block = new PendingBlock();
    if (!policy.fitsTree(values.binaryValue().length)) {
      buildWithoutTree(values, batch, block, true);
    } else if (!withTree) {
      buildWithoutTree(values, batch, block, false);
    } else if (!tryBuildWithTree(values, batch, block)) {
      buildWithoutTree(values, batch, block, true);
    }
    batch.remove(block.size());
    return block;
  }

  /**
   * Returns false, having done nothing, if the first document's tree does not fit a slot, or if a
   * flush would have to wait for a merge.
   */
  private boolean tryBuildWithTree(BinaryDocValues values, BatchSize batch, PendingBlock block)
      throws IOException {
    int firstLength = values.binaryValue().length;
    long wanted = (long) (heapPerByte * (double) batch.length());
    TreeHeader tree;
    int storedLength;
    long heapBytes;
    try (MemoryBudget.Lease lease =
        merge != null
            ? budget.leaseForMerge(wanted, this::checkAborted)
            : budget.leaseForFlush(wanted, TreeBuilder.worstMemory(firstLength))) {
      if (lease == null) {
        return false;
      }
      Workspace workspace = lease.workspace();
      long memory = Workspace.treeMemory(lease.memory());
      long goal = TreePolicy.nextLength(batch, heapPerByte, memory);
      workspace.tree().start(Math.min(goal + batch.longest(), batch.length()), firstLength);
      workspace.text().start(goal);
      ShapeCollector shapes = new ShapeCollector(goal, Workspace.shapesMemory(lease.memory()));
      boolean filled = addUpTo(goal, values, batch, block, lease, shapes);
      heapBytes = workspace.tree().memoryNeeded();
      if (block.size().docs() == 0) {
        lease.succeeded();
        return false;
      }
      heapPerByte = (double) heapBytes / (double) Math.max(1, block.size().length());
      // A block that ran out of room counts as having taken all of it, so merges see it as full.
      heapBytes = filled ? Math.max(heapBytes, memory) : heapBytes;
      storedLength = workspace.text().writeTo(block.text);
      shapes.writeTo(block.shapes);
      tree = workspace.tree().freeze(block.index);
      lease.succeeded();
    }
    checkAborted();
    block.describe(storedLength, tree, heapBytes);
    return true;
  }

  /**
   * Adds documents until the block has {@code goal} bytes of text, and tells whether it ran out of
   * room first.
   */
  private boolean addUpTo(
      long goal,
      BinaryDocValues values,
      BatchSize batch,
      PendingBlock block,
      MemoryBudget.Lease lease,
      ShapeCollector shapes)
      throws IOException {
    Workspace workspace = lease.workspace();
    BatchSize taken = block.size();
    BytesRef value = values.binaryValue();
    while (true) {
      checkAborted();
      int original = workspace.tree().add(value);
      if (original == TreeBuilder.NO_ROOM) {
        return true;
      }
      if (original < taken.docs()) {
        workspace.text().addRepeat(original);
      } else {
        workspace.text().add(value);
      }
      shapes.add(value, original);
      lease.chargeGrowth();
      block.add(values.docID(), value);
      values.nextDoc();
      if (taken.docs() == Math.min(batch.docs(), TreePolicy.MAX_DOCS)
          || (taken.length() >= goal && taken.length() < batch.length())) {
        return false;
      }
      value = values.binaryValue();
      if (!policy.fitsTree(value.length)) {
        return false;
      }
    }
  }

  /**
   * Writes text and a filter.
   *
   * @param alone whether to write one document, compressed, as it is too long to get a tree at all
   *     or in this flush. Otherwise writes as many as make a small block, plain, until a merge
   *     builds their tree
   */
  private void buildWithoutTree(
      BinaryDocValues values, BatchSize batch, PendingBlock block, boolean alone)
      throws IOException {
    BytesRef value = values.binaryValue();
    long expected = alone ? value.length : Math.min(batch.length(), PLAIN_BLOCK_LENGTH);
    TextWriter text = new TextWriter();
    text.start(alone ? expected : 0);
    GramFilterBuilder filter = new GramFilterBuilder(expected);
    boolean more = true;
    while (more) {
      if (alone) {
        text.add(value);
      } else {
        text.addPlain(value);
      }
      filter.add(value);
      block.add(values.docID(), value);
      values.nextDoc();
      more = !alone && block.size().docs() < Math.min(batch.docs(), PLAIN_BLOCK_LENGTH);
      if (more) {
        value = values.binaryValue();
        more =
            block.size().length() + value.length <= PLAIN_BLOCK_LENGTH
                && policy.fitsTree(value.length);
      }
    }
    filter.writeTo(block.index);
    block.describe(text.writeTo(block.text), null, 0);
  }

  void checkAborted() throws IOException {
    if (merge != null) {
      LuceneMinor.checkAborted(merge);
    }
  }
}
