package org.infixsearch;

import static org.infixsearch.SubstringQuery.contains;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.testing.RandomPatterns;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** {@link SubstringQuery} does all that Lucene expects of a query. */
public class QueryContractTest extends SubstringTestCase {
  public void testPassesLuceneChecks() throws IOException {
    Map<Integer, List<String>> model = model(Texts.any(random()), 0, 80);
    RandomIndexWriter writer =
        closing(new RandomIndexWriter(random(), closing(newDirectory()), randomConfig()));
    for (var entry : model.entrySet()) {
      writer.addDocument(document(entry.getKey(), entry.getValue()));
    }
    DirectoryReader reader = closing(writer.getReader());
    RandomPatterns patterns = snapshot(reader, model).patterns();
    for (RandomPatterns.Kind kind : RandomPatterns.Kind.values()) {
      QueryUtils.check(random(), patterns.next(kind).query(), newSearcher(reader, false));
    }
  }

  public void testBulkScoringALargeSegmentPassesLuceneChecks() throws IOException {
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, 9000);
    SubstringCodec.setMemoryBudget(random().nextBoolean() ? SMALLEST_BUDGET : 64 << 20);
    IndexSearcher searcher = uncached(indexInTrees(model));
    for (String pattern : List.of("*", "*INFO*", "*reset*peer*", "*blk_-1*", "*7?7*")) {
      Query query = SubstringQuery.wildcard(FIELD, pattern);
      QueryUtils.checkBulkScorerSkipTo(random(), query, searcher);
      QueryUtils.checkCount(query, searcher);
    }
  }

  public void testQueriesAreEqualOnlyIfMadeAlike() {
    List<SubstringQuery> queries = distinctQueries();
    List<SubstringQuery> twins = distinctQueries();
    for (int i = 0; i < queries.size(); i++) {
      QueryUtils.checkEqual(queries.get(i), twins.get(i));
      for (int j = 0; j < i; j++) {
        assertNotEquals(queries.get(i), queries.get(j));
      }
    }
  }

  /** No two of these have the same hits, though many have the same text. */
  private static List<SubstringQuery> distinctQueries() {
    return List.of(
        contains(FIELD, "a?@"),
        contains("other", "a?@"),
        contains(FIELD, "b?@"),
        contains(FIELD, "a?@").ignoreCase(),
        SubstringQuery.prefix(FIELD, "a?@"),
        SubstringQuery.suffix(FIELD, "a?@"),
        SubstringQuery.exact(FIELD, "a?@"),
        SubstringQuery.wildcard(FIELD, "a?@"),
        SubstringQuery.regexp(FIELD, "a?@"),
        SubstringQuery.regexp(FIELD, "a?@", RegExp.NONE),
        SubstringQuery.extendedRegexp(FIELD, "a?@"),
        SubstringQuery.fuzzy(FIELD, "a?@", 1),
        SubstringQuery.fuzzy(FIELD, "a?@", 2),
        SubstringQuery.fuzzy(FIELD, "a?@", 2, true),
        SubstringQuery.anyOf(FIELD, "a", "b"),
        SubstringQuery.anyOf(FIELD, "a, b"),
        SubstringQuery.exactAnyOf(FIELD, List.of("a", "b")),
        SubstringQuery.automaton(FIELD, Automata.makeCharRange(0x61, 0xFF)),
        SubstringQuery.automaton(FIELD, Automata.makeCharRange(0x62, 0xFF)),
        SubstringQuery.range(FIELD, "a", "b", true, true),
        SubstringQuery.range(FIELD, "a", "b", true, false),
        SubstringQuery.range(FIELD, "a", "*", true, true),
        SubstringQuery.range(FIELD, "a", null, true, true));
  }

  public void testToStringShowsThePatternAndAnyOtherField() {
    SubstringQuery query = contains(FIELD, "reset by");
    assertTrue(query.toString(), query.toString().startsWith("message:"));
    assertTrue(query.toString(FIELD), query.toString(FIELD).contains("reset by"));
    assertFalse(query.toString(FIELD), query.toString(FIELD).contains(FIELD));
    assertNotEquals(query.toString(), query.ignoreCase().toString());
  }

  public void testVisitsOnlyAVisitorThatAcceptsItsField() {
    SubstringQuery query = contains(FIELD, "a");
    for (String accepted : List.of(FIELD, "other")) {
      List<Query> visited = new ArrayList<>();
      query.visit(
          new QueryVisitor() {
            @Override
            public boolean acceptField(String field) {
              return field.equals(accepted);
            }

            @Override
            public void visitLeaf(Query leaf) {
              visited.add(leaf);
            }
          });
      assertEquals(accepted.equals(query.getField()) ? List.of(query) : List.of(), visited);
    }
  }

  public void testEveryHitScoresTheBoost() throws IOException {
    for (DirectoryReader reader : indexBothWays(model("a", "aaa", "b"))) {
      Query query = new BoostQuery(contains(FIELD, "a"), 2.5f);
      ScoreDoc[] hits = uncached(reader).search(query, 10).scoreDocs;
      assertEquals(List.of(2.5f, 2.5f), Arrays.stream(hits).map(hit -> hit.score).toList());
      assertEquals(2.5f, uncached(reader).explain(query, 1).getValue());
    }
  }

  public void testExplainShowsThePlan() throws IOException {
    Query query = SubstringQuery.wildcard(FIELD, "*reset*peer*");
    Explanation explanation = uncached(indexInTrees(model("reset by peer"))).explain(query, 0);
    String plan = explanation.getDetails()[0].getDescription();
    assertTrue(plan, plan.startsWith("plan: ") && plan.contains("reset") && plan.contains("peer"));
  }

  public void testSaysWhetherItHasALiteralToLookUp() {
    assertTrue(contains(FIELD, "a").usesTree());
    assertTrue(SubstringQuery.wildcard(FIELD, "*").usesTree());
    assertTrue(SubstringQuery.regexp(FIELD, ".*[0-9a-f]{8}-dead.*").usesTree());
    assertFalse(SubstringQuery.wildcard(FIELD, "???").usesTree());
  }

  public void testIsCachedAndFoundAgainByAnEqualQuery() throws IOException {
    for (DirectoryReader reader : indexBothWays(model("ab", "b", "acb"))) {
      IndexSearcher searcher = new IndexSearcher(reader);
      LRUQueryCache cache = cacheEverything(searcher);
      for (int i = 0; i < 2; i++) {
        Query query = new ConstantScoreQuery(SubstringQuery.wildcard(FIELD, "a*b"));
        assertEquals(List.of(0, 2), hits(searcher, query));
      }
      assertEquals(1, cache.getCacheCount());
      assertTrue(cache.getHitCount() > 0);
    }
  }

  public void testTheCostOfALiteralIsNearItsNumberOfHits() throws IOException {
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, 4000);
    model.put(1234, List.of("a needle"));
    IndexSearcher searcher = uncached(indexInTrees(model));
    LeafReaderContext leaf = searcher.getLeafContexts().getFirst();
    for (String text : List.of("needle", "Broken pipe", "INFO", "e")) {
      Query query = contains(FIELD, text);
      int hits = searcher.count(query);
      long cost = query.createWeight(searcher, ScoreMode.COMPLETE, 1).scorerSupplier(leaf).cost();
      assertTrue(
          text + " costs " + cost + " for " + hits,
          hits / 4 <= cost && cost <= Math.min(model.size(), 4 * hits + 16));
    }
  }

  public void testAFieldThatNoDocumentHasMatchesNothing() throws IOException {
    DirectoryReader reader = indexInTrees(model("a"));
    assertEquals(List.of(), hits(uncached(reader), contains("absent", "")));
    assertEquals(List.of(), contains("absent", "a").spans(reader, 0));
    assertFalse(uncached(reader).explain(contains("absent", "a"), 0).isMatch());
  }

  public void testAFieldIndexedAsSomethingElseIsAnError() throws IOException {
    List<Field> fields =
        List.of(
            new StringField("keyword", "a", Field.Store.NO),
            new TextField("text", "a", Field.Store.NO),
            new SortedDocValuesField("sorted", new BytesRef("a")),
            new BinaryDocValuesField("binary", new BytesRef("a")),
            new IntPoint("point", 1));
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), randomConfig()));
    writer.addDocument(fields);
    IndexSearcher searcher = uncached(closing(DirectoryReader.open(writer)));
    for (Field field : fields) {
      Query query = contains(field.name(), "a");
      String message =
          expectThrows(IllegalStateException.class, () -> searcher.search(query, 1)).getMessage();
      assertTrue(message, message.contains(field.name()) && message.contains("SubstringField"));
      expectThrows(IllegalStateException.class, () -> searcher.count(query));
    }
  }

  /** Threads that share a segment wait for the one that counts it, for ever if that one throws. */
  public void testACountLeavesItsFailureToTheScorer() throws IOException {
    Directory directory = closing(new ByteBuffersDirectory());
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
      writer.addDocument(List.of(new TextField("text", "a", Field.Store.NO)));
    }
    IndexSearcher searcher = uncached(closing(DirectoryReader.open(directory)));
    SubstringQuery query = SubstringQuery.contains("text", "a");
    Weight weight = query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    assertEquals(-1, weight.count(searcher.getLeafContexts().getFirst()));
    expectThrows(IllegalStateException.class, () -> searcher.count(query));
  }
}
