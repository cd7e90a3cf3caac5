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
  void build(BinaryDocValues values, BatchSize run) throws IOException {
    while (run.docs() > 0) {
      int length = values.binaryValue().length;
      boolean withTree = BlockSizer.fitsTree(length, budget.limit());
      long need = withTree ? BlockSizer.memoryNeeded(length) : TextWriter.memory(length);
      long want = withTree ? BlockSizer.memoryWanted(run) : need;
      try (MemoryBudget.Lease lease = budget.acquire(need, want, checkAborted)) {
        Draft draft =
            withTree ? draftWithTree(values, run, length, lease.bytes()) : draftAlone(values);
        lease.keepForWriting(draft.memory());
        write(draft);
        run.remove(draft.size);
      }
    }
  }

  private Draft draftWithTree(BinaryDocValues values, BatchSize run, int firstLength, long memory)
      throws IOException {
    BlockSizer goal = BlockSizer.of(run, firstLength, memory);
    TreeBuilder tree = new TreeBuilder(goal.treeMemory(memory), goal.length(), goal.longest());
    Draft draft = new Draft(goal.length());
    BytesRef value = values.binaryValue();
    while (true) {
      checkAborted.run();
      draft.add(values.docID(), value, tree.add(value));
      values.nextDoc();
      if (draft.size.docs() == Math.min(run.docs(), BlockSizer.MAX_DOCS)
          || (draft.size.length() >= goal.length() && draft.size.length() < run.length())) {
        draft.weight = draft.size.weight();
        break;
      }
      value = values.binaryValue();
      if (value.length > TreeBuilder.MAX_ENTRY_LENGTH || !tree.hasRoomFor(value.length)) {
        draft.weight = memory;
        break;
      }
    }
    draft.header = tree.freeze(draft.tree);
    return draft;
  }

  private static Draft draftAlone(BinaryDocValues values) throws IOException {
    BytesRef value = values.binaryValue();
    Draft draft = new Draft(value.length);
    draft.add(values.docID(), value, 0);
    values.nextDoc();
    return draft;
  }

  private void write(Draft draft) throws IOException {
    checkAborted.run();
    long start = data.getFilePointer();
    draft.text.writeTo(data);
    draft.tree.writeTo(data);
    pad();
    finishBlock(start, draft.body(), draft.docs);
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
  private static final class Draft {
    final IntList docs = new IntList();
    final BatchSize size = new BatchSize();
    final TextWriter text;
    final BitStream tree = new BitStream();
    @Nullable TreeHeader header;
    long valueLength;
    long weight;

    Draft(int expectedLength) {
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
          docs.size(), size.length(), valueLength, size.longest(), text.length(), weight, header);
    }
  }
}
