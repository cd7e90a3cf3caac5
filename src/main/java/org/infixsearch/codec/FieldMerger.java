package org.infixsearch.codec;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocIDMerger;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.primitives.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Merges one field. A full-sized block whose documents all live on, side by side, is copied; the
 * runs of documents between such blocks are built anew. So no deleted text outlives a merge.
 */
final class FieldMerger {
  private final MergeState state;
  private final FieldInfo field;
  private final long budget;

  FieldMerger(MergeState state, FieldInfo field, long budget) {
    this.state = state;
    this.field = field;
    this.budget = budget;
  }

  void writeTo(FieldWriter writer) throws IOException {
    // A second iterator measures each batch of documents first, so that it can be cut into equal
    // blocks.
    MergedValues lookahead = new MergedValues();
    MergedValues values = new MergedValues();
    lookahead.nextDoc();
    values.nextDoc();
    BatchSize batch = new BatchSize();
    while (lookahead.docID() != NO_MORE_DOCS) {
      state.checkAborted();
      SegmentValues source = lookahead.source();
      if (source.values instanceof SubstringDocValues ours && canCopy(ours, source.docMap)) {
        writer.build(values, batch);
        batch = new BatchSize();
        Block block = ours.block();
        IntList docs = new IntList(block.entries());
        while (docs.size() < block.entries()) {
          docs.add(lookahead.docID());
          lookahead.nextDoc();
          values.nextDoc();
        }
        writer.copy(ours, block, docs);
      } else {
        batch.add(source.valueLength());
        lookahead.nextDoc();
      }
    }
    writer.build(values, batch);
  }

  /** Tells whether the current document is the first of a block that can be copied. */
  private boolean canCopy(SubstringDocValues values, MergeState.DocMap docMap) throws IOException {
    Block block = values.block();
    if (values.docID() != block.firstDoc() || !BlockSizer.isFull(block.body(), budget)) {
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
    private final DocIDMerger<SegmentValues> merger;
    private @Nullable SegmentValues current;
    private int doc = -1;
    private long cost;

    MergedValues() throws IOException {
      List<SegmentValues> sources = new ArrayList<>();
      for (int i = 0; i < state.docValuesProducers.length; i++) {
        DocValuesProducer producer = state.docValuesProducers[i];
        FieldInfo info = producer == null ? null : state.fieldInfos[i].fieldInfo(field.name);
        if (info != null && info.getDocValuesType() == DocValuesType.BINARY) {
          BinaryDocValues values = producer.getBinary(info);
          if (values != null) {
            PlainBytes plainBytes = PlainBytes.of(producer, info, values);
            sources.add(
                new SegmentValues(
                    state.docMaps[i], FramedValues.toWrite(field, values, plainBytes)));
            cost += values.cost();
          }
        }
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
