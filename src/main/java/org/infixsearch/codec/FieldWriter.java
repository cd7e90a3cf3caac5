package org.infixsearch.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IORunnable;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Framing;
import org.infixsearch.tree.builder.TreeBuilder;
import org.infixsearch.tree.format.TreeHeader;
import org.jspecify.annotations.Nullable;

/** Writes the blocks of one field to the data file, by building them or by copying them. */
final class FieldWriter {
  private final IndexOutput data;
  private final MemoryBudget budget;
  private final IORunnable checkAborted;
  private final List<Block> blocks = new ArrayList<>();

  FieldWriter(IndexOutput data, MemoryBudget budget, IORunnable checkAborted) {
    this.data = data;
    this.budget = budget;
    this.checkAborted = checkAborted;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** Builds blocks for a run that starts at the current document, and moves past it. */
  void build(BinaryDocValues values, BatchSize batch) throws IOException {
    while (batch.docs() > 0) {
      int length = values.binaryValue().length;
      boolean withTree = BlockSizer.fitsTree(length, budget.limit());
      long need = withTree ? BlockSizer.memoryNeeded(length) : TextWriter.memory(length);
      long want = withTree ? BlockSizer.memoryWanted(batch) : need;
      try (MemoryBudget.Lease lease = budget.acquire(need, want, checkAborted)) {
        PendingBlock pending =
            withTree
                ? buildWithTree(values, batch, length, lease.bytes())
                : buildWithoutTree(values);
        lease.keepForWriting(pending.memory());
        write(pending);
        batch.remove(pending.size);
      }
    }
  }

  private PendingBlock buildWithTree(
      BinaryDocValues values, BatchSize batch, int firstLength, long memory) throws IOException {
    BlockSizer goal = BlockSizer.of(batch, firstLength, memory);
    TreeBuilder tree = new TreeBuilder(goal.treeMemory(memory), goal.length(), goal.longest());
    PendingBlock pending = new PendingBlock(goal.length());
    BytesRef value = values.binaryValue();
    while (true) {
      checkAborted.run();
      pending.add(values.docID(), value, tree.add(value));
      values.nextDoc();
      if (pending.size.docs() == Math.min(batch.docs(), BlockSizer.MAX_DOCS)
          || (pending.size.length() >= goal.length() && pending.size.length() < batch.length())) {
        pending.buildHeapBytes = pending.size.buildHeapBytes();
        break;
      }
      value = values.binaryValue();
      if (value.length > TreeBuilder.MAX_ENTRY_LENGTH || !tree.hasRoomFor(value.length)) {
        pending.buildHeapBytes = memory;
        break;
      }
    }
    pending.header = tree.freeze(pending.tree);
    return pending;
  }

  private static PendingBlock buildWithoutTree(BinaryDocValues values) throws IOException {
    BytesRef value = values.binaryValue();
    PendingBlock pending = new PendingBlock(value.length);
    pending.add(values.docID(), value, 0);
    values.nextDoc();
    return pending;
  }

  private void write(PendingBlock pending) throws IOException {
    checkAborted.run();
    long start = data.getFilePointer();
    pending.text.writeTo(data);
    pending.tree.writeTo(data);
    pad();
    finishBlock(start, pending.body(), pending.docs);
  }

  /** Copies a block whose documents are now {@code docs}. */
  void copy(SubstringDocValues source, Block block, IntList docs) throws IOException {
    checkAborted.run();
    long start = data.getFilePointer();
    source.copyBody(block, data);
    finishBlock(start, block.body(), docs);
  }

  private void finishBlock(long start, Block.Body body, IntList docs) throws IOException {
    assert data.getFilePointer() == start + body.length() && docs.size() == body.entries();
    Block block = new Block(docs.get(0), docs.get(docs.size() - 1), start, body);
    if (!block.isDense()) {
      BitStream packed = new BitStream();
      for (int entry = 0; entry < docs.size(); entry++) {
        packed.write(docs.get(entry) - block.firstDoc(), block.docWidth());
      }
      packed.align();
      packed.writeTo(data);
      pad();
    }
    blocks.add(block);
  }

  private void pad() throws IOException {
    data.writeBytes(new byte[Block.PADDING], Block.PADDING);
  }

  /** A block on the heap. It is written only when whole, so no builder ever waits for the disk. */
  private static final class PendingBlock {
    final IntList docs = new IntList();
    final BatchSize size = new BatchSize();
    final TextWriter text;
    final BitStream tree = new BitStream();
    @Nullable TreeHeader header;
    long valueLength;
    long buildHeapBytes;

    PendingBlock(int expectedLength) {
      text = new TextWriter(expectedLength);
    }

    void add(int doc, BytesRef value, int original) {
      if (original < docs.size()) {
        text.addRepeat(original);
      } else {
        text.add(value);
      }
      docs.add(doc);
      size.add(value.length);
      valueLength += Framing.unframedLength(value);
    }

    long memory() {
      return TextWriter.memory(text.length()) + tree.length() + 2L * Integer.BYTES * docs.size();
    }

    Block.Body body() {
      return new Block.Body(
          docs.size(),
          size.length(),
          valueLength,
          size.longest(),
          text.length(),
          buildHeapBytes,
          header);
    }
  }
}
