package org.infixsearch.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.compat.LuceneMinor;
import org.infixsearch.tree.builder.TreeBuilder;
import org.infixsearch.tree.format.GramFilterBuilder;
import org.infixsearch.tree.format.TreeHeader;
import org.jspecify.annotations.Nullable;

/** Writes the blocks of one field to the data file, by building them or by copying them. */
final class FieldWriter {
  /**
   * A query reads all of a block without a tree unless its filter rules it out, so those are small.
   */
  private static final int PLAIN_BLOCK_LENGTH = 256 << 10;

  private final IndexOutput data;
  private final MemoryBudget budget;
  private final TreePolicy policy;

  /** The merge that is writing, or null for a flush. */
  private final @Nullable MergeState merge;

  private final List<Block> blocks = new ArrayList<>();

  /** The heap that the last tree took for each byte of its text, repeats included. */
  private double heapPerByte = TreeBuilder.TYPICAL_BYTES_PER_BYTE;

  FieldWriter(
      IndexOutput data, MemoryBudget budget, TreePolicy policy, @Nullable MergeState merge) {
    this.data = data;
    this.budget = budget;
    this.policy = policy;
    this.merge = merge;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** Writes blocks for a batch that starts at the current document, and moves past it. */
  void build(BinaryDocValues values, BatchSize batch, boolean withTrees) throws IOException {
    while (batch.docs() > 0) {
      checkAborted();
      PendingBlock block = new PendingBlock();
      if (!policy.fitsTree(values.binaryValue().length)) {
        writeWithoutTree(values, batch, block, true);
      } else if (!withTrees) {
        writeWithoutTree(values, batch, block, false);
      } else if (!tryWriteWithTree(values, batch, block)) {
        writeWithoutTree(values, batch, block, true);
      }
      batch.remove(block.size());
    }
  }

  /** Returns false, having done nothing, if a flush would have to wait for a merge. */
  private boolean tryWriteWithTree(BinaryDocValues values, BatchSize batch, PendingBlock block)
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
      boolean filled = addUpTo(goal, values, batch, block, lease);
      heapBytes = workspace.tree().memoryNeeded();
      heapPerByte = (double) heapBytes / (double) Math.max(1, block.size().length());
      // A block that ran out of room counts as having taken all of it, so merges see it as full.
      heapBytes = filled ? Math.max(heapBytes, memory) : heapBytes;
      storedLength = workspace.text().writeTo(block.text);
      tree = workspace.tree().freeze(block.index);
      lease.succeeded();
    }
    checkAborted();
    blocks.add(block.writeTo(data, storedLength, tree, heapBytes, batch.timesBuilt()));
    return true;
  }

  /**
   * Adds documents until the block has so much text, and tells whether it ran out of room first.
   */
  private boolean addUpTo(
      long goal,
      BinaryDocValues values,
      BatchSize batch,
      PendingBlock block,
      MemoryBudget.Lease lease)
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
  private void writeWithoutTree(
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
    blocks.add(block.writeTo(data, text.writeTo(block.text), null, 0, batch.timesBuilt()));
  }

  /** Copies a block whose documents are now {@code docs}. It keeps its own format version. */
  void copy(SubstringDocValues source, Block block, BlockDocs docs) throws IOException {
    checkAborted();
    long start = data.getFilePointer();
    source.copyBody(block, data);
    blocks.add(docs.finish(start, block.body(), data));
  }

  private void checkAborted() throws IOException {
    if (merge != null) {
      LuceneMinor.checkAborted(merge);
    }
  }
}
