package org.infixsearch.codec.values;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringMergePolicy;
import org.infixsearch.SubstringStats;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;
import org.infixsearch.text.Framing;

/** A field that is added to an index by doc-values updates alone gets trees. */
public class BackfillTest extends SubstringTestCase {
  private final Map<Integer, List<String>> model = model(Texts.LOGS, 0, 200);
  private final Directory directory = closing(newDirectory());

  public void testUpdatesAndTheirMergesBuildTrees() throws IOException {
    try (IndexWriter writer = backfill(codec())) {
      assertEquals(0, check(writer).documentsScanned());
      writer.forceMerge(1);
      assertEquals(0, check(writer).documentsScanned());
    }
  }

  public void testAMergeBuildsTheTreesOfWhatAnotherCodecWrote() throws IOException {
    backfill(TestUtil.getDefaultCodec()).close();
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
      assertEquals(0, check(writer).trees());
      writer.forceMerge(1);
      assertEquals(0, check(writer).documentsScanned());
    }
  }

  public void testAForceMergeBuildsTheTreesOfAReopenedIndexOfOneSegment() throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
      addWithoutTheField(writer);
      writer.forceMerge(1);
    }

    IndexWriterConfig config = steadyConfig();
    config.setMergePolicy(new SubstringMergePolicy(config.getMergePolicy()));
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      giveTheField(writer);
      assertEquals(0, check(writer).trees());
      writer.forceMerge(1);
      assertEquals(0, check(writer).documentsScanned());
    }
  }

  public void testPlainBytesThatComeLaterAreFoundAndStayAsTheyAre() throws IOException {
    backfill(codec()).close();
    Codec codec = random().nextBoolean() ? codec() : TestUtil.getDefaultCodec();
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig().setCodec(codec))) {
      writer.updateBinaryDocValue(id(0), FIELD, new BytesRef("plain"));
      model.put(0, List.of("plain"));
      check(writer);
      writer.forceMerge(1);
      check(writer);
      BinaryDocValues values =
          getOnlyLeafReader(closing(DirectoryReader.open(writer))).getBinaryDocValues(FIELD);
      assertTrue(values.advanceExact(0));
      assertEquals(new BytesRef("plain"), values.binaryValue());
    }
  }

  public void testFramedBytesThatAreNoTextAreAnotherProgramsField() throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
      addSegment(writer, Map.of(0, List.of()));
      byte[] bytes = {Framing.START, (byte) 0x80, Framing.END};
      writer.updateDocValues(id(0), new BinaryDocValuesField("other", new BytesRef(bytes)));
      LeafReader leaf = getOnlyLeafReader(closing(DirectoryReader.open(writer)));
      assertNotEquals(
          FieldMark.FORMAT_NAME,
          leaf.getFieldInfos()
              .fieldInfo("other")
              .getAttribute(PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY));
    }
  }

  private IndexWriter backfill(Codec codec) throws IOException {
    IndexWriter writer = new IndexWriter(directory, steadyConfig().setCodec(codec));
    addWithoutTheField(writer);
    giveTheField(writer);
    return writer;
  }

  /** Writes two segments. */
  private void addWithoutTheField(IndexWriter writer) throws IOException {
    for (int id : model.keySet()) {
      Document document = document(id, List.of());
      document.removeFields(FIELD);
      writer.addDocument(document);
      if (id % 100 == 99) {
        writer.commit();
      }
    }
  }

  private void giveTheField(IndexWriter writer) throws IOException {
    for (int id : model.keySet()) {
      writer.updateDocValues(id(id), new SubstringField(FIELD, model.get(id)));
    }
  }

  private SubstringStats check(IndexWriter writer) throws IOException {
    DirectoryReader reader = closing(DirectoryReader.open(writer));
    snapshot(reader, model).assertValues();
    snapshot(reader, model).assertSound(10);
    return SubstringStats.of(reader, FIELD);
  }
}
