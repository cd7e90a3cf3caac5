package org.infixsearch.codec;

import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.tests.index.BaseDocValuesFormatTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Lucene's own tests of a doc-values format, with every binary field in ours. */
public class SubstringDocValuesFormatTest extends BaseDocValuesFormatTestCase {
  private final Codec codec =
      new FilterCodec(TestUtil.getDefaultCodec().getName(), TestUtil.getDefaultCodec()) {
        @Override
        public DocValuesFormat docValuesFormat() {
          return new ByType();
        }
      };

  @Override
  public void setUp() throws Exception {
    super.setUp();
    assumeTrue(
        "has no binary field, so it runs nightly",
        TEST_NIGHTLY || !getTestName().matches(".*(Sorted|Numeric|Number|Zero|GCD).*"));
  }

  @Override
  protected Codec getCodec() {
    return codec;
  }

  /** Our format holds binary doc values only, so the other types go to Lucene's. */
  private static final class ByType extends DocValuesFormat {
    ByType() {
      super(PerFieldDocValuesFormat.PER_FIELD_NAME);
    }

    @Override
    public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
      DocValuesFormat ours = new SubstringDocValuesFormat();
      DocValuesFormat stock = TestUtil.getDefaultDocValuesFormat();
      return new PerFieldDocValuesFormat() {
        @Override
        public DocValuesFormat getDocValuesFormatForField(String field) {
          DocValuesType type = state.fieldInfos.fieldInfo(field).getDocValuesType();
          return type == DocValuesType.BINARY ? ours : stock;
        }
      }.fieldsConsumer(state);
    }

    @Override
    public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
      return TestUtil.getDefaultCodec().docValuesFormat().fieldsProducer(state);
    }
  }
}
