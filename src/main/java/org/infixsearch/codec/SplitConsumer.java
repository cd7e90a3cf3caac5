package org.infixsearch.codec;

import java.io.IOException;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.codec.values.Backfill;
import org.infixsearch.codec.values.FieldMark;

/**
 * Finds out which fields are substring fields, and writes them with one consumer and all others
 * with another. The two are the same if that consumer can be told each field's format. Each field's
 * attributes name its format and its files, so one per-field reader reads what both wrote.
 */
final class SplitConsumer extends DocValuesConsumer {
  private final DocValuesConsumer substring;
  private final DocValuesConsumer others;
  private final Set<String> chosen;

  /** Adds the name of each substring field to {@code chosen} before it hands the field on. */
  SplitConsumer(DocValuesConsumer substring, DocValuesConsumer others, Set<String> chosen) {
    this.chosen = chosen;
    this.substring = substring;
    this.others = others;
  }

  @Override
  public void addBinaryField(FieldInfo field, DocValuesProducer values) throws IOException {
    if (FieldMark.isOn(field) || Backfill.isIn(field, values)) {
      chosen.add(field.name);
    }
    (chosen.contains(field.name) ? substring : others).addBinaryField(field, values);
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
    for (FieldInfo field : all) {
      if (FieldMark.isOn(field) || Backfill.mayBeIn(field, state)) {
        chosen.add(field.name);
      }
    }
    if (substring.equals(others)) {
      others.merge(state);
      return;
    }
    try {
      state.mergeFieldInfos = select(all, false);
      others.merge(state);
      state.mergeFieldInfos = select(all, true);
      substring.merge(state);
    } finally {
      state.mergeFieldInfos = all;
    }
  }

  private FieldInfos select(FieldInfos fields, boolean ours) {
    return new FieldInfos(
        StreamSupport.stream(fields.spliterator(), false)
            .filter(field -> chosen.contains(field.name) == ours)
            .toArray(FieldInfo[]::new));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(substring, substring.equals(others) ? null : others);
  }
}
