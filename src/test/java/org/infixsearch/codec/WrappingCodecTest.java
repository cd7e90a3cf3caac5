package org.infixsearch.codec;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringStats;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** A codec whose doc-values format wraps Lucene's per-field one, as the k-NN plugin's does. */
public class WrappingCodecTest extends SubstringTestCase {
  private static final String OTHER = "other";

  private final Set<String> seenByTheWrapper = new TreeSet<>();

  private Codec wrapping(String name) {
    Codec stock = TestUtil.getDefaultCodec();
    return new FilterCodec(stock.getName(), stock) {
      @Override
      public DocValuesFormat docValuesFormat() {
        return new DocValuesFormat(name) {
          @Override
          public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
            return new Watching(stock.docValuesFormat().fieldsConsumer(state));
          }

          @Override
          public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
            return stock.docValuesFormat().fieldsProducer(state);
          }
        };
      }
    };
  }

  private final class Watching extends DocValuesConsumer {
    private final DocValuesConsumer in;

    Watching(DocValuesConsumer in) {
      this.in = in;
    }

    @Override
    public void merge(MergeState state) throws IOException {
      state.mergeFieldInfos.forEach(field -> seenByTheWrapper.add("merged " + field.name));
      in.merge(state);
    }

    @Override
    public void addBinaryField(FieldInfo field, DocValuesProducer values) throws IOException {
      seenByTheWrapper.add("added " + field.name);
      in.addBinaryField(field, values);
    }

    @Override
    public void addNumericField(FieldInfo field, DocValuesProducer values) throws IOException {
      seenByTheWrapper.add("added " + field.name);
      in.addNumericField(field, values);
    }

    @Override
    public void addSortedField(FieldInfo field, DocValuesProducer values) throws IOException {
      seenByTheWrapper.add("added " + field.name);
      in.addSortedField(field, values);
    }

    @Override
    public void addSortedNumericField(FieldInfo field, DocValuesProducer values)
        throws IOException {
      seenByTheWrapper.add("added " + field.name);
      in.addSortedNumericField(field, values);
    }

    @Override
    public void addSortedSetField(FieldInfo field, DocValuesProducer values) throws IOException {
      seenByTheWrapper.add("added " + field.name);
      in.addSortedSetField(field, values);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  public void testTreesAreWrittenAndTheWrapperKeepsItsOwnFields() throws IOException {
    Directory directory = closing(newDirectory());
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, 900);
    Codec codec = SubstringCodec.wrap(wrapping(PerFieldDocValuesFormat.PER_FIELD_NAME));
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig().setCodec(codec))) {
      for (int id : model.keySet()) {
        Document document = document(id, model.get(id));
        document.add(new BinaryDocValuesField(OTHER, new BytesRef("x" + id)));
        writer.addDocument(document);
        if (id % 300 == 299) {
          writer.flush();
        }
      }
      writer.deleteDocuments(id(5));
      model.remove(5);
      writer.forceMerge(1);
      writer.updateBinaryDocValue(id(0), OTHER, new BytesRef("updated"));
    }
    assertEquals(Set.of("added id", "added other", "merged id", "merged other"), seenByTheWrapper);
    DirectoryReader reader = closing(DirectoryReader.open(directory));
    assertEquals(0, SubstringStats.of(reader, FIELD).documentsScanned());
    snapshot(reader, model).assertSound(20);
    BinaryDocValues other = getOnlyLeafReader(reader).getBinaryDocValues(OTHER);
    for (String expected : List.of("updated", "x1")) {
      other.nextDoc();
      assertEquals(expected, other.binaryValue().utf8ToString());
    }
  }

  public void testAFormatOfAnotherNameIsRefused() {
    assertRefused(
        "Composite, is not a PerFieldDocValuesFormat",
        () -> SubstringCodec.wrap(wrapping("Composite")));
  }
}
