package org.infixsearch.codec.values;

import static org.infixsearch.SubstringQuery.contains;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.codecs.asserting.AssertingCodec;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringValues;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.Rewrites;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;

/** Segments in which a substring field has plain bytes, and not the attribute that marks it. */
public class LostMarkTest extends SubstringTestCase {
  private static final String PLAIN = "plain caf\uFFFD";

  public void testTheFieldIsSearchedAndDeletedFrom() throws IOException {
    Codec oursByName =
        new AssertingCodec() {
          @Override
          public DocValuesFormat getDocValuesFormatForField(String field) {
            return field.equals(FIELD)
                ? DocValuesFormat.forName("Infix1")
                : TestUtil.getDefaultDocValuesFormat();
          }
        };
    for (Codec codec : List.of(codec(), TestUtil.getDefaultCodec(), oursByName)) {
      IndexWriter writer = writer(withoutMark(codec, PLAIN), steadyConfig().setCodec(codec));
      check(writer, Map.of(2, List.of(PLAIN), 4, List.of()));
      writer.deleteDocuments(contains(FIELD, "absent"));
      check(writer, Map.of(2, List.of(PLAIN), 4, List.of()));
      writer.deleteDocuments(SubstringQuery.prefix(FIELD, "plain"));
      check(writer, Map.of(4, List.of()));

      writer = writer(withoutMark(codec, PLAIN), steadyConfig());
      addSegment(writer, model("framed"));
      writer.forceMerge(1);
      check(writer, Map.of(0, List.of("framed"), 2, List.of(PLAIN), 4, List.of()));
    }
  }

  public void testAMergeThatReordersKeepsTheValues() throws IOException {
    IndexWriter writer = writer(withoutMark(codec(), PLAIN), reordering());
    addSegment(writer, model("framed"));
    writer.forceMerge(1);
    check(writer, Map.of(0, List.of("framed"), 2, List.of(PLAIN), 4, List.of()));
  }

  public void testAMergeThatReordersKeepsTheValuesBesideTreesWithoutText() throws IOException {
    IndexWriter writer = writer(withoutMark(codec(), "plain"), reordering());
    addSegment(writer, Map.of(1, List.of()));
    writer.forceMerge(1);
    check(writer, Map.of(1, List.of(), 2, List.of("plain"), 4, List.of()));
  }

  public void testAMergeThatWrapsKeepsTheValues() throws IOException {
    IndexWriterConfig config = steadyConfig();
    config.setMergePolicy(
        Rewrites.merging(config.getMergePolicy(), Rewrites::forwarding, () -> false));
    IndexWriter writer = writer(withoutMark(codec(), PLAIN), config);
    addSegment(writer, model("framed"));
    writer.forceMerge(1);
    check(writer, Map.of(0, List.of("framed"), 2, List.of(PLAIN), 4, List.of()));
  }

  public void testAddIndexesThatReordersKeepsTheValues() throws IOException {
    DirectoryReader plain = closing(DirectoryReader.open(withoutMark(codec(), "plain")));
    for (List<String> inTrees : List.of(List.of("framed"), List.<String>of())) {
      IndexWriter writer = writer(closing(newDirectory()), reordering());
      writer.addIndexes(
          (CodecReader) getOnlyLeafReader(plain),
          (CodecReader) getOnlyLeafReader(indexInTrees(Map.of(1, inTrees))));
      check(writer, Map.of(1, inTrees, 2, List.of("plain"), 4, List.of()));
    }
  }

  public void testAWrapperThatChangesNothingShowsTheValues() throws IOException {
    LeafReader leaf =
        getOnlyLeafReader(closing(DirectoryReader.open(withoutMark(codec(), "plain"))));
    snapshot(Rewrites.forwarding(leaf), Map.of(2, List.of("plain"), 4, List.of())).assertSound(5);
  }

  public void testDeletingFromASegmentThatBeganWithPlainDocValues() throws IOException {
    IndexWriter writer = writer(closing(newDirectory()), steadyConfig());
    addSegment(writer, model("framed"));
    Document plain = document(2, List.of());
    plain.add(new BinaryDocValuesField(FIELD, new BytesRef("plain")));
    writer.addDocument(plain);
    writer.deleteDocuments(contains(FIELD, "lai"));
    check(writer, model("framed"));
  }

  @Nightly
  public void testPlainBytesPastTheLimitOfAFieldAreKept() throws IOException {
    String text = "plain ".repeat(SubstringField.MAX_BYTES / 5) + "end";
    IndexWriter writer = writer(withoutMark(codec(), text), steadyConfig());
    addSegment(writer, model("framed"));
    writer.forceMerge(1);
    DirectoryReader reader = closing(DirectoryReader.open(writer));
    int doc = hits(uncached(reader), SubstringQuery.suffix(FIELD, "n end")).getFirst();
    assertTrue(List.of(text).equals(SubstringValues.read(reader, FIELD, doc)));
  }

  /** Returns an index of one segment, in which document 2 has the text and 4 has no value. */
  private Directory withoutMark(Codec codec, String text) throws IOException {
    Directory directory = closing(newDirectory());
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig().setCodec(codec))) {
      addSegment(writer, model("first"));
      addSegment(writer, Map.of(2, List.of()));
      addSegment(writer, Map.of(4, List.of()));
      writer.commit();
      writer.updateBinaryDocValue(id(2), FIELD, new BytesRef(text));
      writer.deleteDocuments(id(0));
      writer.commit();
      writer.forceMerge(1);
    }
    return directory;
  }

  private static IndexWriterConfig reordering() {
    IndexWriterConfig config = steadyConfig();
    return config.setMergePolicy(
        Rewrites.merging(config.getMergePolicy(), UnaryOperator.identity(), () -> true));
  }

  private IndexWriter writer(Directory directory, IndexWriterConfig config) throws IOException {
    return closing(new IndexWriter(directory, config));
  }

  private void check(IndexWriter writer, Map<Integer, List<String>> model) throws IOException {
    Snapshot snapshot = snapshot(closing(DirectoryReader.open(writer)), model);
    snapshot.assertSound(5);
    snapshot.assertEveryWay(Oracle.contains(FIELD, "lai"));
  }
}
