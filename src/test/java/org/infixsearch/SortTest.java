package org.infixsearch;

import static org.infixsearch.SubstringField.newSortField;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedSetSelector;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.testing.Rewrites;
import org.infixsearch.testing.SubstringTestCase;

/** A substring field sorts as a {@link KeywordField} of the same values does. */
public class SortTest extends SubstringTestCase {
  private static final String KEYWORD = "keyword";
  private static final Query ALL = new MatchAllDocsQuery();
  private static final List<String> PIECES = List.of("a", "b", "\0", "é", "\uFFFD", "\uD800", "😀");

  public void testAPrefixComesFirst() throws IOException {
    for (DirectoryReader reader : indexBothWays(model("nuts", "nut", "", "nut\0"))) {
      ScoreDoc[] hits = uncached(reader).search(ALL, 9, ours(false)).scoreDocs;
      assertEquals(List.of(2, 1, 3, 0), Stream.of(hits).map(hit -> hit.doc).toList());
    }
  }

  public void testPagesOfHitsAloneAndConcurrently() throws IOException {
    DirectoryReader reader = randomIndex();
    try (ExecutorService pool = Executors.newFixedThreadPool(3)) {
      IndexSearcher concurrent =
          new IndexSearcher(reader, pool) {
            @Override
            protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
              return Stream.of(0, 1, 2)
                  .map(i -> leaves.stream().filter(leaf -> leaf.ord % 3 == i).toList())
                  .flatMap(some -> Stream.of(super.slices(some)))
                  .toArray(LeafSlice[]::new);
            }
          };
      for (IndexSearcher searcher : List.of(uncached(reader), concurrent)) {
        for (Query query : List.of(ALL, SubstringQuery.contains(FIELD, "a"))) {
          assertSamePages(searcher, query, false);
          assertSamePages(searcher, query, true);
        }
      }
    }
  }

  private static void assertSamePages(IndexSearcher searcher, Query query, boolean reverse)
      throws IOException {
    List<ScoreDoc> paged = new ArrayList<>();
    ScoreDoc[] page;
    do {
      ScoreDoc after = paged.isEmpty() ? null : paged.getLast();
      page = searcher.searchAfter(after, query, 1 + random().nextInt(30), ours(reverse)).scoreDocs;
      paged.addAll(List.of(page));
    } while (page.length > 0);
    assertEquals(
        describe(searcher.search(query, Integer.MAX_VALUE, keyword(reverse)).scoreDocs),
        describe(paged.toArray(ScoreDoc[]::new)));
  }

  public void testMergingTheHitsOfShards() throws IOException {
    List<DirectoryReader> shards = List.of(randomIndex(), randomIndex(), randomIndex());
    for (boolean reverse : new boolean[] {false, true}) {
      int size = 1 + random().nextInt(400);
      assertEquals(merged(shards, keyword(reverse), size), merged(shards, ours(reverse), size));
    }
  }

  private static List<String> merged(List<DirectoryReader> shards, Sort sort, int size)
      throws IOException {
    TopFieldDocs[] tops = new TopFieldDocs[shards.size()];
    for (int shard = 0; shard < tops.length; shard++) {
      tops[shard] = uncached(shards.get(shard)).search(ALL, size, sort);
      for (ScoreDoc hit : tops[shard].scoreDocs) {
        hit.shardIndex = shard;
      }
    }
    return describe(TopDocs.merge(sort, size, tops).scoreDocs);
  }

  public void testPlainBytesSortAsAValueAndMaskedOnesAsNone() throws IOException {
    IndexWriter writer =
        closing(new IndexWriter(indexWithoutCodec(model("b", "a")).directory(), steadyConfig()));
    writer.updateBinaryDocValue(id(1), FIELD, new BytesRef("c"));
    LeafReader leaf = getOnlyLeafReader(closing(DirectoryReader.open(writer)));
    assertEquals(Arrays.asList(new BytesRef("b"), new BytesRef("c")), sortValues(leaf));
    assertEquals(
        Arrays.asList(null, new BytesRef("c")),
        sortValues(Rewrites.showing(leaf, values -> Rewrites.masked(values, "b$"))));
    assertEquals(Arrays.asList(null, null), sortValues(Rewrites.showing(leaf, values -> null)));
  }

  private static List<Object> sortValues(LeafReader reader) throws IOException {
    return Stream.of(uncached(reader).search(ALL, 9, ours(false)).scoreDocs)
        .map(hit -> ((FieldDoc) hit).fields[0])
        .toList();
  }

  public void testEquality() {
    SortField sort = newSortField("a", false);
    assertEquals(sort, newSortField("a", false));
    assertEquals(sort.hashCode(), newSortField("a", false).hashCode());
    assertNotEquals(sort, newSortField("a", true));
    assertNotEquals(sort, newSortField("b", false));
    assertNotEquals(sort, new SortField("a", SortField.Type.STRING_VAL));
  }

  public void testAnIndexSortIsRefused() {
    assertRefused(
        "cannot sort index.*SubstringField", () -> steadyConfig().setIndexSort(ours(false)));
  }

  public void testAFieldOfAnotherKindIsRefused() throws IOException {
    IndexSearcher searcher = uncached(indexInTrees(model("a")));
    Sort sort = new Sort(newSortField(ID, false));
    String message =
        expectThrows(IllegalStateException.class, () -> searcher.search(ALL, 1, sort)).getMessage();
    assertTrue(message, message.contains("not as a SubstringField"));
  }

  /** Returns segments with trees, without, and without the field, and with some deletions. */
  private DirectoryReader randomIndex() throws IOException {
    Directory directory = closing(newDirectory());
    int id = 0;
    for (int segment = 0; segment < 6; segment++) {
      var codec = random().nextBoolean() ? codec() : TestUtil.getDefaultCodec();
      try (IndexWriter writer = new IndexWriter(directory, steadyConfig().setCodec(codec))) {
        for (int left = 1 + random().nextInt(80); left > 0; left--) {
          List<String> values =
              Stream.generate(SortTest::value).limit(random().nextInt(4)).toList();
          Document document = document(id++, segment == 3 ? List.of() : values);
          if (segment == 3) {
            document.removeField(FIELD);
          } else {
            values.forEach(value -> document.add(new KeywordField(KEYWORD, value, Field.Store.NO)));
          }
          writer.addDocument(document);
        }
        writer.deleteDocuments(id(random().nextInt(id)));
      }
    }
    return closing(DirectoryReader.open(directory));
  }

  private static String value() {
    StringBuilder value = new StringBuilder();
    for (int left = random().nextInt(4); left > 0; left--) {
      value.append(PIECES.get(random().nextInt(PIECES.size())));
    }
    return value.toString();
  }

  private static Sort ours(boolean reverse) {
    return new Sort(newSortField(FIELD, reverse));
  }

  private static Sort keyword(boolean reverse) {
    return new Sort(KeywordField.newSortField(KEYWORD, reverse, SortedSetSelector.Type.MIN));
  }

  private static List<String> describe(ScoreDoc[] hits) {
    return Stream.of(hits)
        .map(hit -> hit.shardIndex + "/" + hit.doc + " " + ((FieldDoc) hit).fields[0])
        .toList();
  }
}
