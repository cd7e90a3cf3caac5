package org.infixsearch.codec.values;

import static org.infixsearch.SubstringQuery.contains;
import static org.infixsearch.testing.Rewrites.masked;
import static org.infixsearch.testing.Rewrites.showing;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.FilterBinaryDocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.SortingCodecReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.tests.index.AllDeletedFilterReader;
import org.apache.lucene.tests.index.AssertingLeafReader;
import org.apache.lucene.tests.index.FieldFilterLeafReader;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringStats;
import org.infixsearch.SubstringValues;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.Rewrites;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** A query sees what its reader shows, and never goes behind it. */
public class WrappedReadersTest extends SubstringTestCase {
  public void testExplainSaysWhetherItWalkedOrScanned() throws IOException {
    Map<Integer, List<String>> model = model("a secret");
    assertWay("suffix tree", indexInTrees(model));
    assertWay("scan", indexWithoutCodec(model));
    assertWay("scan", ExitableDirectoryReader.wrap(indexInTrees(model), () -> false));
    assertWay("scan", new AssertingLeafReader(getOnlyLeafReader(indexInTrees(model))));
    assertWay("suffix tree", showing(getOnlyLeafReader(indexInTrees(model)), v -> v));
  }

  public void testAReaderThatWrapsDocValuesGivesTheSameAnswers() throws IOException {
    Map<Integer, List<String>> model = model(Texts.any(random()), 0, 500);
    LeafReader leaf = getOnlyLeafReader(indexInTrees(model));
    snapshot(new AssertingLeafReader(leaf), model).assertSound(atLeast(30));
  }

  public void testLuceneRandomWrappersGiveTheSameAnswers() throws IOException {
    Map<Integer, List<String>> model = model(Texts.any(random()), 0, 200);
    DirectoryReader reader = indexInTrees(model);
    for (int i = 0; i < 4; i++) {
      snapshot(wrapReader(reader), model).assertSound(5);
    }
  }

  public void testAHiddenFieldHasNoHitsValuesOrSpans() throws IOException {
    LeafReader leaf = getOnlyLeafReader(indexInTrees(model("a secret")));
    for (LeafReader hiding :
        List.of(new FieldFilterLeafReader(leaf, Set.of(FIELD), true), showing(leaf, v -> null))) {
      assertEquals(List.of(), hits(uncached(hiding), contains(FIELD, "secret")));
      assertEquals(0, uncached(hiding).count(contains(FIELD, "")));
      assertEquals(List.of(), SubstringValues.read(hiding, FIELD, 0));
      assertEquals(List.of(), contains(FIELD, "secret").spans(hiding, 0));
    }
  }

  public void testHiddenDocumentsAreNotCounted() throws IOException {
    LeafReader leaf = getOnlyLeafReader(indexInTrees(model(Texts.LOGS, 0, 2000)));
    IndexSearcher searcher = uncached(new AllDeletedFilterReader(leaf));
    assertEquals(0, searcher.count(contains(FIELD, "INFO")));
    assertEquals(0, contains(FIELD, "INFO").countOccurrences(searcher));
  }

  public void testAMaskedFieldMatchesItsMaskAlone() throws IOException {
    LeafReader masking = masking(indexInTrees(model("a secret", "another secret")));
    assertEquals(0, uncached(masking).count(contains(FIELD, "secret")));
    snapshot(masking, model("masked", "masked")).assertSound(10);
  }

  public void testAddIndexesCopiesTheMaskAndNotTheTrees() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, 3000);
    model.values().removeIf(List::isEmpty);
    LeafReader masking = masking(indexInTrees(model));
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), steadyConfig()));
    writer.addIndexes(SlowCodecReaderWrapper.wrap(masking));
    model.replaceAll((id, values) -> List.of("masked"));
    snapshot(closing(DirectoryReader.open(writer)), model)
        .assertEveryWay(Oracle.contains(FIELD, "INFO"));
  }

  public void testAMaskThatIsNotTextIsNoReasonToShowTheText() throws IOException {
    LeafReader leaf = getOnlyLeafReader(indexInTrees(model("a secret")));
    for (int i = 0; i < 50; i++) {
      BytesRef hash = TestUtil.randomBinaryTerm(random(), random().nextInt(5));
      IndexSearcher searcher = uncached(showing(leaf, values -> replacing(values, hash)));
      assertEquals(0, searcher.count(contains(FIELD, "secret")));
      assertEquals(0, searcher.count(SubstringQuery.wildcard(FIELD, "*sec?et*").ignoreCase()));
    }
  }

  public void testAMaskThatBreaksTheFrameLeavesNoValue() throws IOException {
    for (DirectoryReader reader : indexBothWays(model("10.1.2.34"))) {
      for (String mask : List.of("[0-9]{1,3}$", "^[0-9]+", "^.{3}|.{3}$", "\\.", "none")) {
        LeafReader masking = showing(getOnlyLeafReader(reader), v -> masked(v, mask));
        assertShowsNoValue(masking);
        IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), steadyConfig()));
        writer.addIndexes(SlowCodecReaderWrapper.wrap(masking));
        assertShowsNoValue(closing(DirectoryReader.open(writer)));
      }
    }
  }

  public void testAMaskWithinOneOfLucenesWrappersLeavesNoValue() throws IOException {
    for (DirectoryReader reader : indexBothWays(model("10.1.2.34"))) {
      LeafReader masking = showing(getOnlyLeafReader(reader), v -> masked(v, "[0-9]{1,3}$"));
      assertShowsNoValue(new AssertingLeafReader(masking));
      assertShowsNoValue(
          new ExitableDirectoryReader.ExitableFilterAtomicReader(masking, () -> false));
      IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), steadyConfig()));
      Sort byId = new Sort(new SortField(ID, SortField.Type.LONG, true));
      writer.addIndexes(SortingCodecReader.wrap(SlowCodecReaderWrapper.wrap(masking), byId));
      assertShowsNoValue(closing(DirectoryReader.open(writer)));
    }
  }

  public void testAMaskOfBothEndsLeavesNoValueOfTreesWithinOneOfLucenesWrappers()
      throws IOException {
    LeafReader leaf = getOnlyLeafReader(indexInTrees(model("10.1.2.34")));
    LeafReader masking = showing(leaf, v -> masked(v, "^.{3}|.{3}$"));
    assertShowsNoValue(new AssertingLeafReader(masking));
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), steadyConfig()));
    Sort byId = new Sort(new SortField(ID, SortField.Type.LONG, true));
    writer.addIndexes(SortingCodecReader.wrap(SlowCodecReaderWrapper.wrap(masking), byId));
    assertShowsNoValue(closing(DirectoryReader.open(writer)));
  }

  public void testAMaskLeavesNoValueInASegmentWithUpdates() throws IOException {
    for (Codec codec : List.of(codec(), TestUtil.getDefaultCodec())) {
      IndexWriter writer =
          closing(new IndexWriter(closing(newDirectory()), steadyConfig().setCodec(codec)));
      addSegment(writer, model("10.1.2.34", "old"));
      writer.updateBinaryDocValue(id(1), FIELD, new BytesRef("plain"));
      LeafReader leaf = getOnlyLeafReader(closing(DirectoryReader.open(writer)));
      LeafReader masking = showing(leaf, v -> masked(v, "[0-9]{1,3}$"));
      assertEquals(List.of(), SubstringValues.read(masking, FIELD, 0));

      LeafReader unchanged = Rewrites.forwarding(leaf);
      for (LeafReader honest : List.of(unchanged, new AssertingLeafReader(leaf))) {
        snapshot(honest, model("10.1.2.34", "plain")).assertEveryWay(Oracle.contains(FIELD, "lai"));
      }
    }
  }

  public void testAMergePolicyThatMasksLeavesNoValue() throws IOException {
    for (String mask : List.of("[0-9]{1,3}$", "^.{3}", ".{3}$", "^[0-9]*|[0-9]*$")) {
      for (boolean reorders : new boolean[] {false, true}) {
        for (DirectoryReader reader : indexBothWays(model("10.1.2.34"))) {
          IndexWriterConfig config = steadyConfig();
          config.setMergePolicy(
              Rewrites.merging(
                  config.getMergePolicy(),
                  leaf -> showing(leaf, v -> masked(v, mask)),
                  () -> reorders));
          IndexWriter writer = closing(new IndexWriter(reader.directory(), config));
          addSegment(writer, model("10.1.2.35"));
          writer.forceMerge(1);
          assertShowsNoValue(closing(DirectoryReader.open(writer)));
        }
      }
    }
  }

  public void testAMaskedReaderThatIsAddedBesideAnotherLeavesNoValue() throws IOException {
    for (DirectoryReader reader : indexBothWays(model("10.1.2.34"))) {
      IndexWriterConfig config = steadyConfig();
      config.setMergePolicy(Rewrites.merging(config.getMergePolicy(), leaf -> leaf, () -> true));
      IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), config));
      for (String mask : List.of("[0-9]{1,3}$", "^.{3}", ".{3}$", "^[0-9]*|[0-9]*$")) {
        writer.addIndexes(
            SlowCodecReaderWrapper.wrap(showing(getOnlyLeafReader(reader), v -> masked(v, mask))),
            SlowCodecReaderWrapper.wrap(getOnlyLeafReader(indexInTrees(model("open")))));
      }
      IndexSearcher searcher = uncached(closing(DirectoryReader.open(writer)));
      assertEquals(4, searcher.count(contains(FIELD, "open")));
      assertEquals(0, searcher.count(contains(FIELD, "2")));
    }
  }

  private static void assertShowsNoValue(IndexReader reader) throws IOException {
    SubstringQuery any = contains(FIELD, "");
    assertEquals(List.of(), SubstringValues.read(reader, FIELD, 0));
    assertEquals(List.of(), hits(uncached(reader), any));
    assertEquals(List.of(), contains(FIELD, "2").spans(reader, 0));
    assertFalse(uncached(reader).explain(any, 0).isMatch());
    assertEquals(0, SubstringStats.of(reader, FIELD).textBytes());
  }

  private static LeafReader masking(DirectoryReader reader) {
    BytesRef mask = new SubstringField(FIELD, "masked").binaryValue();
    return showing(getOnlyLeafReader(reader), values -> replacing(values, mask));
  }

  private static BinaryDocValues replacing(BinaryDocValues values, BytesRef replacement) {
    return new FilterBinaryDocValues(values) {
      @Override
      public BytesRef binaryValue() {
        return replacement;
      }
    };
  }

  private static void assertWay(String way, IndexReader reader) throws IOException {
    String description = uncached(reader).explain(contains(FIELD, "secret"), 0).getDescription();
    assertEquals(
        description,
        List.of(way),
        Stream.of("suffix tree", "scan").filter(description::contains).toList());
  }
}
