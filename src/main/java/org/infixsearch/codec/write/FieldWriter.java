package org.infixsearch.codec.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.search.TaskExecutor;
import org.apache.lucene.store.IndexOutput;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.SubstringDocValues;
import org.jspecify.annotations.Nullable;

/**
 * Writes the blocks of one field to the data file, by building them or by copying them.
 *
 * @lucene.internal
 */
public final class FieldWriter {
  private final IndexOutput data;
  private final MemoryBudget budget;
  private final List<Block> blocks = new ArrayList<>();
  private BlockBuilder builder;

  /** Where a merge may run work beside its own thread. */
  private final @Nullable Executor executor;

  public FieldWriter(
      IndexOutput data, MemoryBudget budget, TreePolicy policy, @Nullable MergeState merge) {
    this.data = data;
    this.budget = budget;
    builder = new BlockBuilder(budget, policy, merge);
    executor = merge == null ? null : merge.intraMergeTaskExecutor;
  }

  public List<Block> blocks() {
    return blocks;
  }

  /** Writes blocks for a batch that starts at the current document, and moves past it. */
  public void build(BinaryDocValues values, BatchSize batch, boolean withTrees) throws IOException {
    while (batch.docs() > 0) {
      int slots = budget.freeLargeSlots();
      if (executor != null
          && withTrees
          && slots > 1
          && builder.nextLength(batch) < batch.length()) {
        buildInParallel(values, batch, slots, new TaskExecutor(executor));
      } else {
        blocks.add(builder.next(values, batch, withTrees).writeTo(data));
      }
    }
  }

  /**
   * Writes the next few blocks of a batch. Only this thread may read the values or write the file,
   * so each task gets a copy of its text, and returns its blocks on the heap.
   */
  private void buildInParallel(
      BinaryDocValues values, BatchSize batch, int maxTasks, TaskExecutor threads)
      throws IOException {
    List<Callable<List<PendingBlock>>> tasks = new ArrayList<>();
    while (tasks.size() < maxTasks && batch.docs() > 0) {
      CopiedValues part = CopiedValues.take(values, batch, builder.nextLength(batch));
      BlockBuilder fork = builder.fork();
      tasks.add(() -> buildAll(fork, part));
      builder = fork; // The next round is planned by what the last task learns.
    }
    for (List<PendingBlock> built : threads.invokeAll(tasks)) {
      for (PendingBlock block : built) {
        blocks.add(block.writeTo(data));
      }
    }
  }

  private static List<PendingBlock> buildAll(BlockBuilder builder, CopiedValues part)
      throws IOException {
    List<PendingBlock> built = new ArrayList<>();
    part.nextDoc();
    while (part.size().docs() > 0) {
      built.add(builder.next(part, part.size(), true));
    }
    return built;
  }

  /** Copies a block whose documents are now {@code docs}. It keeps its own format version. */
  void copy(SubstringDocValues source, Block block, BlockDocs docs) throws IOException {
    builder.checkAborted();
    long start = data.getFilePointer();
    source.copyBody(block, data);
    blocks.add(docs.finish(start, block.body(), data));
  }
}
