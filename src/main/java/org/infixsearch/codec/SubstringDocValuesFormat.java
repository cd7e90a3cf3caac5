package org.infixsearch.codec;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Stores binary doc values as compressed text with suffix trees over it.
 *
 * @lucene.internal
 */
public final class SubstringDocValuesFormat extends DocValuesFormat {
  static final String NAME = "Infix1";
  static final String META_CODEC = "InfixMetadata";
  static final String META_EXTENSION = "ifm";
  static final String DATA_CODEC = "InfixData";
  static final String DATA_EXTENSION = "ifd";
  static final int VERSION_START = 1;
  static final int VERSION_CURRENT = VERSION_START;
  static final int END_OF_FIELDS = -1;

  /** Called by Lucene's service loader. */
  public SubstringDocValuesFormat() {
    super(NAME);
  }

  @Override
  public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    return new SubstringDocValuesConsumer(state, MemoryBudget.SHARED);
  }

  @Override
  public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
    return new SubstringDocValuesProducer(state);
  }

  static IllegalArgumentException notBinary(FieldInfo field) {
    return new IllegalArgumentException(
        "the %s format holds only BINARY doc values, but field \"%s\" has %s"
            .formatted(NAME, field.name, field.getDocValuesType()));
  }
}
