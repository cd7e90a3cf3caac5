package org.infixsearch.codec;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;
import static org.infixsearch.codec.SubstringDocValuesFormat.DATA_CODEC;
import static org.infixsearch.codec.SubstringDocValuesFormat.DATA_EXTENSION;
import static org.infixsearch.codec.SubstringDocValuesFormat.END_OF_FIELDS;
import static org.infixsearch.codec.SubstringDocValuesFormat.META_CODEC;
import static org.infixsearch.codec.SubstringDocValuesFormat.META_EXTENSION;
import static org.infixsearch.codec.SubstringDocValuesFormat.VERSION_CURRENT;
import static org.infixsearch.codec.SubstringDocValuesFormat.notBinary;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.values.Backfill;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.codec.values.FramedValues;
import org.infixsearch.codec.values.PlainBytes;
import org.infixsearch.codec.write.BatchSize;
import org.infixsearch.codec.write.Deferral;
import org.infixsearch.codec.write.DeferredTrees;
import org.infixsearch.codec.write.FieldMerger;
import org.infixsearch.codec.write.FieldWriter;
import org.infixsearch.codec.write.MemoryBudget;
import org.infixsearch.codec.write.TreePolicy;
import org.infixsearch.compat.LuceneMajor;

/** Writes the two files of {@link SubstringDocValuesFormat}. */
final class SubstringDocValuesConsumer extends DocValuesConsumer {
  private final MemoryBudget budget;
  private final Deferral deferral;
  private final TreePolicy policy;
  private final SegmentInfo segment;
  private final IndexOutput data;
  private final IndexOutput meta;
  private boolean closed;

  SubstringDocValuesConsumer(SegmentWriteState state, MemoryBudget budget, Deferral deferral)
      throws IOException {
    this.budget = budget;
    this.deferral = deferral;
    segment = state.segmentInfo;
    // An update adds a file to a segment of any size, and cannot mark it for a merge.
    long minTreeBytes = isUpdate(state) ? 0 : deferral.minTreeBytes(state);
    policy = new TreePolicy(budget.limit(), minTreeBytes, LuceneMajor.isForcedMerge(state.context));
    data = create(state, DATA_EXTENSION, DATA_CODEC);
    try {
      meta = create(state, META_EXTENSION, META_CODEC);
    } catch (Throwable e) {
      IOUtils.closeWhileHandlingException(data);
      throw e;
    }
  }

  private static boolean isUpdate(SegmentWriteState state) {
    for (FieldInfo field : state.fieldInfos) {
      if (field.getDocValuesGen() != -1) {
        return true;
      }
    }
    return false;
  }

  private static IndexOutput create(SegmentWriteState state, String extension, String codec)
      throws IOException {
    String name =
        IndexFileNames.segmentFileName(state.segmentInfo.name, state.segmentSuffix, extension);
    IndexOutput out = state.directory.createOutput(name, state.context);
    try {
      CodecUtil.writeIndexHeader(
          out, codec, VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
      return out;
    } catch (Throwable e) {
      IOUtils.closeWhileHandlingException(out);
      throw e;
    }
  }

  @Override
  public void addBinaryField(FieldInfo field, DocValuesProducer producer) throws IOException {
    BatchSize batch = new BatchSize();
    BinaryDocValues values = valuesToWrite(field, producer);
    while (values.nextDoc() != NO_MORE_DOCS) {
      batch.add(values.binaryValue().length);
    }
    values = valuesToWrite(field, producer);
    values.nextDoc();
    FieldWriter writer = new FieldWriter(data, budget, policy, null);
    writer.build(values, batch, policy.buildsTrees(batch.length(), batch.length()));
    DeferredTrees.note(segment, writer.blocks(), policy, deferral);
    Backfill.note(field, Backfill.isIn(field, producer));
    describe(field, writer.blocks());
  }

  /** Unless the field is marked, its bytes stay as they are. */
  private static BinaryDocValues valuesToWrite(FieldInfo field, DocValuesProducer producer)
      throws IOException {
    BinaryDocValues values = producer.getBinary(field);
    return FieldMark.isOn(field) ? FramedValues.of(field, values, PlainBytes.KEEP) : values;
  }

  /** {@link #merge} has verified the sources' checksums, so what is copied here is whole. */
  @Override
  public void mergeBinaryField(FieldInfo field, MergeState state) throws IOException {
    FieldWriter writer = new FieldWriter(data, budget, policy, state);
    boolean builtTrees = new FieldMerger(state, field, policy, writer).merge();
    if (!builtTrees) {
      DeferredTrees.note(segment, writer.blocks(), policy, deferral);
    }
    DeferredTrees.noteOlder(segment, writer.blocks());
    Backfill.note(field, Backfill.isIn(field, state));
    describe(field, writer.blocks());
  }

  private void describe(FieldInfo field, List<Block> blocks) throws IOException {
    FieldMark.noteText(field, blocks.stream().anyMatch(block -> block.body().textLength() > 0));
    meta.writeInt(field.number);
    meta.writeVInt(blocks.size());
    for (Block block : blocks) {
      block.write(meta);
    }
  }

  @Override
  public void addNumericField(FieldInfo field, DocValuesProducer producer) {
    throw notBinary(field);
  }

  @Override
  public void addSortedField(FieldInfo field, DocValuesProducer producer) {
    throw notBinary(field);
  }

  @Override
  public void addSortedNumericField(FieldInfo field, DocValuesProducer producer) {
    throw notBinary(field);
  }

  @Override
  public void addSortedSetField(FieldInfo field, DocValuesProducer producer) {
    throw notBinary(field);
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (data;
        meta) {
      CodecUtil.writeFooter(data);
      meta.writeInt(END_OF_FIELDS);
      meta.writeLong(data.getFilePointer());
      CodecUtil.writeFooter(meta);
    }
  }
}
