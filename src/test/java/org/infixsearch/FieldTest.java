package org.infixsearch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.codecs.asserting.AssertingCodec;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.SubstringDocValuesFormat;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Making a {@link SubstringField}, installing the codec, and reading values back. */
public class FieldTest extends SubstringTestCase {
  public void testValuesComeBackInOrderWithDuplicates() throws IOException {
    List<String> values = List.of("b", "", "a\0\n", "b", "😀", "");
    for (DirectoryReader reader : indexBothWays(Map.of(0, values))) {
      assertEquals(values, SubstringValues.read(reader, FIELD, 0));
      SubstringValues stored = SubstringValues.of(getOnlyLeafReader(reader), FIELD);
      assertTrue(stored.advanceExact(0));
      assertEquals(values.size(), stored.count());
      for (int i = values.size() - 1; i >= 0; i--) {
        assertEquals(new BytesRef(values.get(i)), stored.bytes(i));
      }
      expectThrows(IndexOutOfBoundsException.class, () -> stored.bytes(values.size()));
    }
  }

  public void testNoValuesIsNotOneEmptyValue() throws IOException {
    var model = new TreeMap<>(Map.of(0, List.<String>of(), 1, List.<String>of(), 2, List.of("")));
    for (DirectoryReader reader : indexBothWays(model)) {
      SubstringValues stored = SubstringValues.of(getOnlyLeafReader(reader), FIELD);
      for (int doc = 0; doc < 3; doc++) {
        assertEquals(model.get(doc), SubstringValues.read(reader, FIELD, doc));
        assertEquals(doc == 2, stored.advanceExact(doc));
      }
      assertEquals(List.of(), SubstringValues.read(reader, "absent", 2));
    }
  }

  public void testASegmentInWhichNoDocumentHasAValue() throws IOException {
    Map<Integer, List<String>> model = Map.of(1, List.of(), 3, List.of());
    snapshot(indexInTrees(model), model).assertSound(20);
  }

  public void testUnpairedSurrogatesComeBackAsReplacementCharacters() throws IOException {
    DirectoryReader reader = indexInTrees(Map.of(0, List.of("a\uD83D", "\uDE00b")));
    assertEquals(List.of("a\uFFFD", "\uFFFDb"), SubstringValues.read(reader, FIELD, 0));
  }

  public void testBareBytesPutInTheFieldAreOneValueByTreeAsByScan() throws IOException {
    for (Codec codec : List.of(codec(), TestUtil.getDefaultCodec())) {
      IndexWriter writer =
          closing(new IndexWriter(closing(newDirectory()), steadyConfig().setCodec(codec)));
      addSegment(writer, model("first", "second"));
      addSegment(writer, Map.of(2, List.of("third")));
      writer.updateBinaryDocValue(id(0), FIELD, new BytesRef("raw text"));
      for (int segments = 2; segments > 0; segments--) {
        writer.forceMerge(segments);
        Snapshot snapshot =
            snapshot(closing(DirectoryReader.open(writer)), model("raw text", "second", "third"));
        snapshot.assertEveryWay(Oracle.prefix(FIELD, "raw"));
        snapshot.assertEveryWay(Oracle.contains(FIELD, ""));
        snapshot.assertSound(10);
      }
    }
  }

  public void testAFieldCanBeReusedForTheNextValue() throws IOException {
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), steadyConfig()));
    SubstringField field = new SubstringField(FIELD, "first", "second");
    writer.addDocument(List.of(field));
    field.setStringValue("third");
    writer.addDocument(List.of(field));
    DirectoryReader reader = closing(DirectoryReader.open(writer));
    assertEquals(List.of("first", "second"), SubstringValues.read(reader, FIELD, 0));
    assertEquals(List.of(1), hits(uncached(reader), SubstringQuery.exact(FIELD, "third")));
  }

  public void testAFieldThatIsUsedAgainKeepsItsNormalizer() throws IOException {
    Analyzer folding =
        closing(
            CustomAnalyzer.builder()
                .withTokenizer("keyword")
                .addTokenFilter("asciiFolding")
                .build());
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), steadyConfig()));
    SubstringField field = new SubstringField(FIELD, folding);
    field.setStringValue("Köln");
    writer.addDocument(List.of(field));
    field.setBytesValue(new BytesRef("Köln"));
    writer.addDocument(List.of(field));
    field.setBytesValue("Köln".getBytes(StandardCharsets.UTF_8));
    writer.addDocument(List.of(field));
    field.setBytesValue(new SubstringField(FIELD, folding, "Bonn", "Köln").binaryValue());
    writer.addDocument(List.of(field));
    assertEquals(
        List.of(0, 1, 2, 3),
        hits(
            uncached(closing(DirectoryReader.open(writer))),
            SubstringQuery.exact(FIELD, "Köln").normalize(folding)));
  }

  public void testTheFieldHasNoTerms() throws IOException {
    assertNull(getOnlyLeafReader(indexInTrees(model("a"))).terms(FIELD));
  }

  public void testSixteenMebibytesAreStoredAndMoreIsRefusedWithBothSizes() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    String half = "é".repeat(SubstringField.MAX_BYTES / 4 - 1) + "ab";
    IndexWriter writer =
        closing(new IndexWriter(closing(new ByteBuffersDirectory()), steadyConfig()));
    assertRefused(
        "16,?777,?217.*(16,?777,?216|16 MiB)",
        () -> writer.addDocument(document(0, List.of(half, half, "x"))));
    writer.addDocument(document(1, List.of(half, half)));
    DirectoryReader reader = closing(DirectoryReader.open(writer));
    assertEquals(List.of(0), hits(uncached(reader), SubstringQuery.suffix(FIELD, "éab")));
    assertTrue(List.of(half, half).equals(SubstringValues.read(reader, FIELD, 0)));
  }

  public void testTheSameNameTwiceInADocumentIsRefusedAndTheWriterGoesOn() throws IOException {
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), randomConfig()));
    List<Field> twice = List.of(new SubstringField(FIELD, "a"), new SubstringField(FIELD, "b"));
    assertRefused("more than once", () -> writer.addDocument(twice));
    writer.addDocument(List.of(new SubstringField(FIELD, "ab")));
    IndexSearcher searcher = uncached(closing(DirectoryReader.open(writer)));
    assertEquals(1, searcher.count(SubstringQuery.contains(FIELD, "a")));
  }

  public void testWrappingKeepsTheCodecNameAndIsIdempotent() {
    Codec wrapped = SubstringCodec.wrap(TestUtil.getDefaultCodec());
    assertEquals(TestUtil.getDefaultCodec().getName(), wrapped.getName());
    assertSame(wrapped, SubstringCodec.wrap(wrapped));
  }

  public void testACodecWithOneFormatForAllFieldsIsRefused() {
    Codec uniform =
        new FilterCodec("Uniform", TestUtil.getDefaultCodec()) {
          @Override
          public DocValuesFormat docValuesFormat() {
            return TestUtil.getDefaultDocValuesFormat();
          }
        };
    assertRefused("PerFieldDocValuesFormat", () -> SubstringCodec.wrap(uniform));
  }

  public void testOtherFieldsKeepTheFormatThatTheirCodecChose() throws IOException {
    Codec codec = SubstringCodec.wrap(new AssertingCodec());
    IndexWriter writer =
        closing(new IndexWriter(closing(newDirectory()), steadyConfig().setCodec(codec)));
    writer.addDocument(
        List.of(
            new SubstringField(FIELD, "a"), new BinaryDocValuesField("raw", new BytesRef("a"))));
    FieldInfos fields = getOnlyLeafReader(closing(DirectoryReader.open(writer))).getFieldInfos();
    String format = PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY;
    assertEquals("Infix1", fields.fieldInfo(FIELD).getAttribute(format));
    assertEquals("Asserting", fields.fieldInfo("raw").getAttribute(format));
  }

  public void testTheFormatRefusesOtherDocValuesByName() throws IOException {
    Codec onlyOurs = TestUtil.alwaysDocValuesFormat(new SubstringDocValuesFormat());
    for (Field field :
        List.of(
            new NumericDocValuesField("other", 1),
            new SortedNumericDocValuesField("other", 1),
            new SortedDocValuesField("other", new BytesRef("a")),
            new SortedSetDocValuesField("other", new BytesRef("a")))) {
      IndexWriter writer =
          closing(new IndexWriter(closing(newDirectory()), steadyConfig().setCodec(onlyOurs)));
      writer.addDocument(List.of(field));
      assertRefused("other.*" + field.fieldType().docValuesType(), writer::flush);
    }
  }

  public void testStatsCountTheTextAndWhereItIs() throws IOException {
    Map<Integer, List<String>> model = model("banana", "bandana", "é");
    SubstringStats inTrees = SubstringStats.of(indexInTrees(model), FIELD);
    assertEquals(1, inTrees.trees());
    assertEquals(3, inTrees.documentsInTrees());
    assertEquals(0, inTrees.documentsScanned());
    assertEquals(15, inTrees.textBytes());
    assertTrue(inTrees.storedTextBytes() > 0 && inTrees.treeBytes() > 0);

    SubstringStats scanned = SubstringStats.of(indexWithoutCodec(model), FIELD);
    assertEquals(0, scanned.trees());
    assertEquals(3, scanned.documentsScanned());
    assertEquals(0, SubstringStats.of(indexInTrees(model), "absent").textBytes());
  }

  public void testIdenticalDocumentsAreStoredOnce() throws IOException {
    List<String> values = List.of(Texts.over(random(), "abcdefgh", 50_000));
    Map<Integer, List<String>> model = new TreeMap<>();
    IntStream.range(0, 20).forEach(id -> model.put(id, values));
    SubstringStats one = SubstringStats.of(indexInTrees(Map.of(0, values)), FIELD);
    SubstringStats many = SubstringStats.of(indexInTrees(model), FIELD);
    assertTrue(many + " against " + one, many.storedTextBytes() < 2 * one.storedTextBytes());
  }
}
