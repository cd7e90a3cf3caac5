package org.infixsearch.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryRescorer;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** A search that runs out of time says so, has no false hits, and leaves nothing in the cache. */
public class TimeoutTest extends SubstringTestCase {
  /** Has no literal and few hits, so that all the work is done between one hit and the next. */
  private static final Query SLOW = SubstringQuery.regexp(FIELD, ".*[^b].{10}[^ab].{9}[^ab].*");

  private static final List<Integer> SLOW_HITS = List.of(5, 3990);

  /** Fires from some poll onwards. */
  private static final class Countdown implements QueryTimeout {
    private final int allowed;
    private int polls;

    Countdown(int allowed) {
      this.allowed = allowed;
    }

    @Override
    public boolean shouldExit() {
      return ++polls > allowed;
    }
  }

  private static Map<Integer, List<String>> haystack() {
    Random random = forkRandom();
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < 4000; id++) {
      String needle = SLOW_HITS.contains(id) ? "a".repeat(11) + "xababababay" : "x";
      model.put(id, List.of(Texts.over(random, "ab", 100) + needle));
    }
    return model;
  }

  public void testWhereverItFiresTheHitsAreTrueAndNothingPartialIsCached() throws IOException {
    Query everythingElse = not(SLOW);

    Query literal = SubstringQuery.contains(FIELD, "abbab");
    Query either =
        new BooleanQuery.Builder().add(SLOW, Occur.SHOULD).add(literal, Occur.SHOULD).build();
    for (DirectoryReader reader : indexBothWays(haystack())) {
      assertEquals(SLOW_HITS, hits(uncached(reader), SLOW));
      for (Query query : List.of(SLOW, everythingElse, literal, either)) {
        interruptAnywhere(reader, new ConstantScoreQuery(query));
      }
    }
  }

  private static void interruptAnywhere(IndexReader reader, Query query) throws IOException {
    List<Integer> all = hits(uncached(reader), query);
    IndexSearcher patient = uncached(reader);
    Countdown never = new Countdown(Integer.MAX_VALUE);
    patient.setTimeout(never);
    assertEquals(all, hits(patient, query));
    assertFalse(patient.timedOut());

    for (int i = 0; i < 5; i++) {
      IndexSearcher hurried = uncached(reader);
      LRUQueryCache cache = cacheEverything(hurried);
      hurried.setTimeout(new Countdown(i < 2 ? i : random().nextInt(never.polls)));
      List<Integer> some = hits(hurried, query);
      assertTrue(query + " has false hits", new HashSet<>(all).containsAll(some));
      assertTrue(query + " lost hits in silence", hurried.timedOut() || some.equals(all));

      IndexSearcher later = uncached(reader);
      later.setQueryCache(cache);
      later.setQueryCachingPolicy(hurried.getQueryCachingPolicy());
      assertEquals(all, hits(later, query));
    }
  }

  public void testALongSearchStopsSoonAfterItFires() throws IOException {
    CountingDirectory directory = closing(new CountingDirectory());
    Map<Integer, List<String>> model = model(Texts.FOUR_LETTERS, 0, 10_000);
    IndexSearcher searcher = uncached(index(directory, codec(), model));
    Query query = SubstringQuery.regexp(FIELD, ".*[^a].{9}[^acgt].*");
    long whole = directory.bytesReadBy(() -> hits(searcher, query));
    long limit = directory.bytesRead() + whole / 10;
    searcher.setTimeout(() -> directory.bytesRead() > limit);
    long part = directory.bytesReadBy(() -> hits(searcher, query));
    assertTrue(searcher.timedOut());
    assertTrue("read " + part + " of " + whole, part < whole / 2);
  }

  public void testRankingStopsBetweenLongValuesAndKeepsTrueScores() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < 50; id++) {
      model.put(id, List.of(id + "b".repeat(200_000) + " a", "c"));
    }
    IndexSearcher searcher = uncached(indexInTrees(model));
    Query query = SubstringQuery.contains(FIELD, "a").ranked();
    searcher.setTimeout(new Countdown(5));
    ScoreDoc[] some = searcher.search(query, 50).scoreDocs;
    assertTrue(searcher.timedOut());
    assertTrue(some.length + " hits", some.length > 0 && some.length < 50);
    for (ScoreDoc hit : some) {
      assertEquals(searcher.explain(query, hit.doc).getValue().floatValue(), hit.score, 0);
    }
  }

  public void testItIsPolledWithinOneLongValue() throws IOException {
    String value = Texts.over(forkRandom(), "ab", 200_000) + "a".repeat(50) + "x";
    IndexSearcher searcher = uncached(indexWithoutCodec(model(value)));
    searcher.setTimeout(new Countdown(10));
    assertEquals(List.of(), hits(searcher, SubstringQuery.regexp(FIELD, ".*a.{40}[^ab]")));
    assertTrue(searcher.timedOut());
  }

  public void testCountingOccurrencesHonoursIt() throws IOException {
    IndexSearcher searcher = uncached(indexInTrees(haystack()));
    searcher.setTimeout(new Countdown(2));
    assertTrue(SubstringQuery.contains(FIELD, "x").countOccurrences(searcher) < 4000);
    assertTrue(searcher.timedOut());
  }

  public void testAVectorSearchWithAFilterEndsWithTrueHitsAndSaysSo() throws IOException {
    for (Codec codec : List.of(codec(), TestUtil.getDefaultCodec())) {
      IndexWriter writer =
          closing(
              new IndexWriter(closing(new ByteBuffersDirectory()), steadyConfig().setCodec(codec)));
      for (var entry : haystack().entrySet()) {
        Document document = document(entry.getKey(), entry.getValue());
        if (entry.getKey() % 5 == 0) {
          document.add(new KnnFloatVectorField("vector", new float[] {entry.getKey()}));
        }
        writer.addDocument(document);
      }
      DirectoryReader reader = closing(DirectoryReader.open(writer));
      for (Query filter : List.of(SLOW, not(SLOW))) {
        Query nearest = new KnnFloatVectorQuery("vector", new float[] {3990}, 3, filter);
        List<Integer> allowed = hits(uncached(reader), filter);
        assertFalse(hits(uncached(reader), nearest).isEmpty());
        IndexSearcher searcher = uncached(reader);
        searcher.setTimeout(new Countdown(random().nextInt(2)));
        assertTrue(allowed.containsAll(hits(searcher, nearest)));
        assertTrue(searcher.timedOut());
      }
    }
  }

  public void testRescoringAndExplainingGoOnToTheRightAnswer() throws IOException {
    for (DirectoryReader reader : indexBothWays(haystack())) {
      TopDocs all = uncached(reader).search(new MatchAllDocsQuery(), 4000);
      IndexSearcher searcher = uncached(reader);
      searcher.setTimeout(new Countdown(0));
      ScoreDoc[] best = QueryRescorer.rescore(searcher, all, SLOW, 1, 2).scoreDocs;
      assertEquals(SLOW_HITS, Arrays.stream(best).map(hit -> hit.doc).toList());
      for (int doc : List.of(6, 3990)) {
        boolean hit = SLOW_HITS.contains(doc);
        assertEquals(hit, searcher.explain(new ConstantScoreQuery(SLOW), doc).isMatch());
        assertEquals(!hit, searcher.explain(new ConstantScoreQuery(not(SLOW)), doc).isMatch());
      }
    }
  }

  private static Query not(Query query) {
    return new BooleanQuery.Builder()
        .add(new MatchAllDocsQuery(), Occur.MUST)
        .add(query, Occur.MUST_NOT)
        .build();
  }

  public void testBuildingALargeAutomatonHonoursIt() throws IOException {
    IndexSearcher searcher = uncached(indexWithoutCodec(model("")));
    Query large = SubstringQuery.regexp(FIELD, "x([a-z]{0,1990}[0-9]?){200}y");
    searcher.setTimeout(new Countdown(100)); // more polls than checking the one document makes
    assertEquals(List.of(), hits(searcher, large));
    assertTrue(searcher.timedOut());
  }

  public void testCountAndCostGiveUpQuietly() throws IOException {
    SubstringCodec.setMemoryBudget(1L << 30); // for one tree, so that walking it is worth while
    CountingDirectory directory = closing(new CountingDirectory());
    Map<Integer, List<String>> model = new TreeMap<>();
    while (model.size() < 4000) {
      model.put(model.size(), List.of(Texts.over(random(), "aA", 100)));
    }
    IndexSearcher searcher = uncached(index(directory, codec(), model));
    LeafReaderContext leaf = searcher.getLeafContexts().getFirst();
    Query query = SubstringQuery.contains(FIELD, "a".repeat(11)).ignoreCase();
    Weight untimed = query.createWeight(searcher, ScoreMode.COMPLETE, 1);
    long whole = directory.bytesReadBy(() -> assertEquals(4000, untimed.count(leaf)));

    QueryTimeout throwing =
        () -> {
          throw new IllegalStateException("cancelled");
        };
    for (QueryTimeout timeout : List.of(new Countdown(0), throwing)) {
      searcher.setTimeout(timeout);
      Weight weight = query.createWeight(searcher, ScoreMode.COMPLETE, 1);
      assertTrue(directory.bytesReadBy(() -> assertEquals(-1, weight.count(leaf))) < whole / 2);
      assertTrue(
          directory.bytesReadBy(() -> assertEquals(4000, weight.scorerSupplier(leaf).cost()))
              < whole / 2);
    }
  }

  public void testMakingAScorerDoesNotPoll() throws IOException {
    for (DirectoryReader reader : indexBothWays(haystack())) {
      IndexSearcher searcher = uncached(reader);
      Countdown timeout = new Countdown(0);
      searcher.setTimeout(timeout);
      for (Query query : List.of(SLOW, SubstringQuery.wildcard(FIELD, "*ab?x*"))) {
        Weight weight = query.createWeight(searcher, ScoreMode.COMPLETE, 1);
        assertNotNull(weight.scorer(reader.leaves().getFirst()));
      }
      assertEquals(0, timeout.polls);
    }
  }

  public void testACancellationThrownByTheTimeoutPassesThrough() throws IOException {
    RuntimeException cancelled = new IllegalStateException("cancelled");
    for (DirectoryReader reader : indexBothWays(haystack())) {
      IndexSearcher searcher = uncached(reader);
      searcher.setTimeout(
          () -> {
            throw cancelled;
          });
      Scorer scorer =
          SLOW.createWeight(searcher, ScoreMode.COMPLETE, 1).scorer(reader.leaves().getFirst());
      assertSame(
          cancelled, expectThrows(RuntimeException.class, () -> scorer.iterator().advance(6)));
    }
  }
}
