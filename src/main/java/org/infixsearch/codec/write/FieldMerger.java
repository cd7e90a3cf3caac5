package org.infixsearch.codec.write;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocIDMerger;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.codec.values.MergeSource;
import org.infixsearch.compat.LuceneMinor;
import org.jspecify.annotations.Nullable;

/**
 * Merges one field. A block is <em>intact</em> if its documents all live on, side by side; any
 * other is built anew, so no deleted text outlives a merge. An intact block that is full is copied.
 * For each batch of documents between such blocks, the {@link TreePolicy} decides.
 *
 * @lucene.internal
 */
public final class FieldMerger {
  private final MergeState state;
  private final FieldInfo field;
  private final TreePolicy policy;
  private final FieldWriter writer;

  public FieldMerger(MergeState state, FieldInfo field, TreePolicy policy, FieldWriter writer) {
    this.state = state;
    this.field = field;
    this.policy = policy;
    this.writer = writer;
  }

  /** The documents between two full blocks. */
  private static final class Batch {
    final BatchSize size = new BatchSize();
    int intactBlocks;
    long heapBytes;
    boolean allIntact = true;
    boolean hasTree;
    boolean lacksTree;
    boolean closed;

    void noteSource(Block.@Nullable Body block) {
      boolean inTree = block != null && block.tree() != null;
      hasTree |= inTree;
      lacksTree |= !inTree;
    }
  }

  /** Writes the field, and tells whether it has built all the trees that it can. */
  public boolean merge() throws IOException {
    List<MergeSource> segments = MergeSource.allOf(state, field.name);
    // A second iterator measures each batch first, so that it can be cut into equal blocks.
    MergedValues lookahead = new MergedValues(segments);
    MergedValues values = new MergedValues(segments);
    boolean buildsTrees = buildsTrees(values.sources);
    lookahead.nextDoc();
    values.nextDoc();
    Batch batch = new Batch();
    while (lookahead.docID() != NO_MORE_DOCS) {
      LuceneMinor.checkAborted(state);
      SegmentValues source = lookahead.source();
      Block.Body block =
          source.values instanceof SubstringDocValues ours ? ours.block().body() : null;
      if (block == null || policy.converts(block) || !startsIntactBlock(source)) {
        batch.allIntact = false;
        batch.noteSource(block);
        batch.size.add(source.valueLength());
        lookahead.nextDoc();
        continue;
      }
      for (int entry = 0; entry < block.entries(); entry++) {
        lookahead.nextDoc();
      }
      if (policy.isFull(block)) {
        batch.closed = true;
        write(batch, values, buildsTrees);
        batch = new Batch();
        copyBlock(values);
      } else {
        batch.intactBlocks++;
        batch.noteSource(block);
        batch.size.add(block);
        batch.heapBytes += block.buildHeapBytes();
      }
    }
    write(batch, values, buildsTrees);
    return buildsTrees;
  }

  /**
   * Tells whether this merge builds the trees that flushes have left to it: if it has enough text,
   * or rewrites one segment, which is how a merge policy asks for them.
   */
  private boolean buildsTrees(List<SegmentValues> sources) {
    if (state.maxDocs.length == 1) {
      return true;
    }
    long length = 0;
    long withoutTrees = 0;
    for (SegmentValues source : sources) {
      if (!(source.values instanceof SubstringDocValues ours)) {
        return true; // Its length is not known.
      }
      for (Block block : ours.blocks()) {
        length += block.body().textLength();
        withoutTrees += block.body().tree() == null ? block.body().textLength() : 0;
      }
    }
    return policy.buildsTrees(length, withoutTrees);
  }

  private void write(Batch batch, MergedValues values, boolean buildsTrees) throws IOException {
    boolean withTrees = buildsTrees || batch.hasTree;
    boolean getsTrees = batch.lacksTree && buildsTrees;
    if (!batch.allIntact
        || getsTrees
        || policy.joins(batch.intactBlocks, batch.size, batch.heapBytes, withTrees, batch.closed)) {
      writer.build(values, batch.size, withTrees);
      return;
    }
    for (int block = 0; block < batch.intactBlocks; block++) {
      copyBlock(values);
    }
  }

  /** Copies the intact block that starts at the current document, and moves past it. */
  private void copyBlock(MergedValues values) throws IOException {
    SubstringDocValues source = (SubstringDocValues) values.source().values;
    Block block = source.block();
    BlockDocs docs = new BlockDocs();
    for (; docs.count() < block.entries(); values.nextDoc()) {
      docs.add(values.docID());
    }
    writer.copy(source, block, docs);
  }

  /**
   * Tells whether the current document of a segment in our format is the first of an intact block.
   */
  private static boolean startsIntactBlock(SegmentValues source) throws IOException {
    SubstringDocValues values = (SubstringDocValues) source.values;
    MergeState.DocMap docMap = source.docMap;
    Block block = values.block();
    if (values.docID() != block.firstDoc()) {
      return false;
    }
    BlockReader reader = values.open(values.blockFrom(0, block.firstDoc()));
    int entry = 0;
    int expected = docMap.get(block.firstDoc());
    for (int doc = block.firstDoc(); doc <= block.lastDoc(); doc++) {
      boolean isEntry = reader.doc(entry) == doc;
      int mapped = docMap.get(doc);
      if (mapped == -1 ? isEntry : mapped != expected++) {
        return false;
      }
      entry += isEntry ? 1 : 0;
    }
    return true;
  }

  /** The field in one of the segments. */
  private static final class SegmentValues extends DocIDMerger.Sub {
    final BinaryDocValues values;

    SegmentValues(MergeState.DocMap docMap, BinaryDocValues values) {
      super(docMap);
      this.values = values;
    }

    @Override
    public int nextDoc() throws IOException {
      return values.nextDoc();
    }

    int valueLength() throws IOException {
      return values instanceof SubstringDocValues ours
          ? ours.valueLength()
          : values.binaryValue().length;
    }
  }

  /** The live values in their new order. Unlike Lucene's own, it tells where each comes from. */
  private final class MergedValues extends BinaryDocValues {
    private final List<SegmentValues> sources = new ArrayList<>();
    private final DocIDMerger<SegmentValues> merger;
    private @Nullable SegmentValues current;
    private int doc = -1;
    private long cost;

    MergedValues(List<MergeSource> segments) throws IOException {
      for (MergeSource segment : segments) {
        BinaryDocValues values = segment.open(FieldMark.isOn(field));
        sources.add(new SegmentValues(segment.docMap(), values));
        cost += values.cost();
      }
      merger = DocIDMerger.of(sources, state.needsIndexSort);
    }

    SegmentValues source() {
      if (current == null) {
        throw new IllegalStateException("not on a document: " + doc);
      }
      return current;
    }

    @Override
    public int nextDoc() throws IOException {
      current = merger.next();
      doc = current == null ? NO_MORE_DOCS : current.mappedDocID;
      return doc;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public BytesRef binaryValue() throws IOException {
      return source().values.binaryValue();
    }

    @Override
    public int advance(int target) throws IOException {
      return slowAdvance(target);
    }

    @Override
    public boolean advanceExact(int target) {
      throw new UnsupportedOperationException("a merge reads values in order");
    }

    @Override
    public long cost() {
      return cost;
    }
  }
}
