package org.infixsearch.codec;

import com.carrotsearch.randomizedtesting.ClassModel;
import com.carrotsearch.randomizedtesting.JUnit4MethodProvider;
import com.carrotsearch.randomizedtesting.TestMethodProvider;
import com.carrotsearch.randomizedtesting.annotations.TestMethodProviders;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.stream.Stream;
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
import org.apache.lucene.tests.util.LuceneJUnit3MethodProvider;
import org.apache.lucene.tests.util.TestUtil;

/** Lucene's own tests of a doc-values format, with every binary field in ours. */
@TestMethodProviders(SubstringDocValuesFormatTest.WithBinaryFields.class)
public class SubstringDocValuesFormatTest extends BaseDocValuesFormatTestCase {
  private final Codec codec =
      new FilterCodec(TestUtil.getDefaultCodec().getName(), TestUtil.getDefaultCodec()) {
        @Override
        public DocValuesFormat docValuesFormat() {
          return new ByType();
        }
      };

  /** Leaves out the tests that have no binary field, and so never reach our format. */
  public static final class WithBinaryFields implements TestMethodProvider {
    @Override
    public Collection<Method> getTestMethods(Class<?> suite, ClassModel model) {
      return Stream.of(new LuceneJUnit3MethodProvider(), new JUnit4MethodProvider())
          .flatMap(provider -> provider.getTestMethods(suite, model).stream())
          .filter(test -> !test.getName().matches(".*(Sorted|Numeric|Number|Zero|GCD).*"))
          .toList();
    }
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
