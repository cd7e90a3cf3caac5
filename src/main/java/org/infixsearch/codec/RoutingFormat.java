package org.infixsearch.codec;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Sends substring fields to {@link SubstringDocValuesFormat} and all others where another format
 * would. What it writes is plain per-field doc values, which the stock codec reads.
 *
 * <p>It is not itself a {@link PerFieldDocValuesFormat} because that sees only a field's name, and
 * the {@link FieldMark} is in the write state.
 *
 * @lucene.internal
 */
public final class RoutingFormat extends DocValuesFormat {
  private final DocValuesFormat substring;
  private final PerFieldDocValuesFormat others;

  /** Makes a format that leaves all other fields to {@code others}. */
  public RoutingFormat(PerFieldDocValuesFormat others, long minTreeBytes) {
    super(others.getName());
    this.others = others;
    substring = new SubstringDocValuesFormat(minTreeBytes);
  }

  /** Returns the format of all other fields. */
  public PerFieldDocValuesFormat others() {
    return others;
  }

  @Override
  public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    return new PerFieldDocValuesFormat() {
      @Override
      public DocValuesFormat getDocValuesFormatForField(String field) {
        return FieldMark.isOn(state.fieldInfos.fieldInfo(field))
            ? substring
            : others.getDocValuesFormatForField(field);
      }
    }.fieldsConsumer(state);
  }

  @Override
  public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
    return others.fieldsProducer(state);
  }
}
