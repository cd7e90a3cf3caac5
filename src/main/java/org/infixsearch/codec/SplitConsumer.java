package org.infixsearch.codec;

import java.io.IOException;
import java.util.stream.StreamSupport;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.codec.values.FieldMark;

/**
 * Writes substring fields with one consumer and all others with another, for a format that does not
 * show how it chooses among Lucene's. Each field's attributes name its format and its files, so one
 * per-field reader reads what both wrote.
 */
final class SplitConsumer extends DocValuesConsumer {
  private final DocValuesConsumer substring;
  private final DocValuesConsumer others;

  SplitConsumer(DocValuesConsumer substring, DocValuesConsumer others) {
    this.substring = substring;
    this.others = others;
  }

  @Override
  public void addBinaryField(FieldInfo field, DocValuesProducer values) throws IOException {
    (FieldMark.isOn(field) ? substring : others).addBinaryField(field, values);
  }

  @Override
  public void addNumericField(FieldInfo field, DocValuesProducer values) throws IOException {
    others.addNumericField(field, values);
  }

  @Override
  public void addSortedField(FieldInfo field, DocValuesProducer values) throws IOException {
    others.addSortedField(field, values);
  }

  @Override
  public void addSortedNumericField(FieldInfo field, DocValuesProducer values) throws IOException {
    others.addSortedNumericField(field, values);
  }

  @Override
  public void addSortedSetField(FieldInfo field, DocValuesProducer values) throws IOException {
    others.addSortedSetField(field, values);
  }

  /**
   * Shows each consumer only its own fields. The state is changed and put back, as there is no one
   * way to copy it on all versions. Lucene merges one kind of data at a time, so nothing else sees
   * that.
   */
  @Override
  public void merge(MergeState state) throws IOException {
    FieldInfos all = state.mergeFieldInfos;
    try {
      state.mergeFieldInfos = select(all, false);
      others.merge(state);
      state.mergeFieldInfos = select(all, true);
      substring.merge(state);
    } finally {
      state.mergeFieldInfos = all;
    }
  }

  private static FieldInfos select(FieldInfos fields, boolean marked) {
    return new FieldInfos(
        StreamSupport.stream(fields.spliterator(), false)
            .filter(field -> FieldMark.isOn(field) == marked)
            .toArray(FieldInfo[]::new));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(substring, others);
  }
}
