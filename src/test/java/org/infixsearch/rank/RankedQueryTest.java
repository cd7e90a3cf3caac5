package org.infixsearch.rank;

import static org.infixsearch.SubstringQuery.contains;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringQuery;
import org.infixsearch.TypedText;
import org.infixsearch.rank.NaiveRanking.Rank;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.RandomPatterns;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** A ranked query has the hits of the plain one, with the best match first. */
public class RankedQueryTest extends SubstringTestCase {
  public void testWholeValueThenStartThenWordThenInsideAndShorterFirst() throws IOException {
    assertOrder(
        contains(FIELD, "berg").ignoreCase(), "Berg", "Bergen", "Bergamo", "Am Berg", "Nürnberg");
  }

  public void testAWholeWordComesBeforePartOfOne() throws IOException {
    assertTyped("bern", "Bern, Bern-Mittelland District, Bern, CH", "Bernstadt, Saxony, DE");
    assertTyped("elm", "Elm", "Elm Street Bakery", "Elmo", "The Old Elm Inn", "St Elmo", "Helm");
  }

  public void testACapitalStartsAWord() throws IOException {
    assertTyped("reader", "XMLReader", "utf8Reader", "XmlStreamReader", "MyReaders", "Spreader");
    assertTyped("reader", "XmlStreamReader", "SPREADER");
    assertTyped("xml", "XMLReader", "XmlStreamReader", "Xmlns");
    assertTyped("край", "СеверныйКрай", "Некрай");
    assertOrder(
        SubstringQuery.fuzzy(FIELD, "raeder", 1, true).ignoreCase(), "XmlStreamReader", "Spreader");
    assertOrder(SubstringQuery.perlRegexp(FIELD, "(?i)re.der"), "XmlStreamReader", "Spreader");
  }

  public void testALowercasedValueHasNoCapitalsToStartWords() throws IOException {
    Analyzer lowercase =
        closing(
            CustomAnalyzer.builder().withTokenizer("keyword").addTokenFilter("lowercase").build());
    assertOrder(
        contains(FIELD, "Reader").normalize(lowercase),
        "xml reader",
        "spreader",
        "xmlstreamreader");
  }

  public void testWordsInTheOrderTypedComeFirst() throws IOException {
    assertTyped(
        "marta lind",
        "Marta Lind",
        "Marta Lindqvist",
        "Anna Marta Lindqvist",
        "Lind Marta",
        "Lindqvist Marta",
        "Smarta Blind");
    assertTyped("olga o", "Olga Ortiz", "Anna Olga Ortiz", "Olga Ek");
    assertTyped("san j", "San Jose, Santa Clara County, California", "San Luis, Jalisco");
    assertTyped("stream reader", "XmlStreamReader", "ReaderStream");
    assertTyped("arta ind", "Marta Lindqvist", "Lind Marta");
  }

  public void testTextIsSplitAtEverySpace() throws IOException {
    for (char space : " \t\n\u0085\u00A0\u1680\u2003\u2007\u2028\u202F\u205F\u3000".toCharArray()) {
      assertEquals(
          List.of("blue", "kettle"), TypedText.split(space + "blue" + space + "kettle" + space));
    }
    assertTyped("blue\u00A0kettle", "Blue Kettle");
    assertEquals(
        0, uncached(indexInTrees(model("a b"))).count(TypedText.of(FIELD, "\u00A0").query()));
  }

  public void testTooMuchTypedTextIsRefused() {
    for (String text : List.of("a ".repeat(1025), "a".repeat(60_000) + " " + "b".repeat(60_000))) {
      Exception e = expectThrows(IllegalArgumentException.class, () -> TypedText.of(FIELD, text));
      assertTrue(e.getMessage(), e.getMessage().contains("the limit is"));
    }
  }

  public void testRandomTypedWords() throws IOException {
    Random random = forkRandom();
    String letters = "aaabbbAB1k\u212Aé";
    int mostValues = 1 + random.nextInt(2);
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = atLeast(3000); id >= 0; id--) {
      model.put(
          id,
          Stream.generate(() -> Texts.over(random, letters + "  -", random.nextInt(14)))
              .limit(1 + random.nextInt(mostValues))
              .toList());
    }
    IndexSearcher searcher = uncached(indexInSegments(model, 10));
    for (int i = atLeast(12); i > 0; i--) {
      boolean ignoreCase = random.nextInt(4) > 0;
      Map<String, Oracle> oracles = new HashMap<>();
      String first = Texts.over(random, letters, 1 + random.nextInt(3));
      String second = Texts.over(random, letters + "-", 1 + random.nextInt(3));
      for (String word : List.of(first, second)) {
        Oracle oracle = Oracle.fuzzy(FIELD, word, word.length() == 3 ? random.nextInt(2) : 0);
        oracles.put(word, ignoreCase ? oracle.ignoreCase() : oracle);
      }
      TypedText typed = TypedText.of(first + " " + second, word -> oracles.get(word).query());
      Oracle word = oracles.get(second);
      ScoreDoc[] hits = all(searcher, typed.words().getLast());
      assertEquals(model.values().stream().filter(word::matches).count(), hits.length);
      for (ScoreDoc hit : hits) {
        double best =
            model.get(hit.doc).stream()
                .filter(word::matches)
                .mapToDouble(value -> NaiveRanking.scoreAfter(oracles.get(first), word, value))
                .max()
                .orElseThrow();
        assertEquals(typed.query() + " on " + model.get(hit.doc), best, hit.score, 1e-4);
      }
      assertPages(searcher, typed.words().getLast(), hits);
      assertPages(searcher, typed.query(), all(searcher, typed.query()));
    }
  }

  public void testTheBestMatchCountsNotTheFirst() throws IOException {
    assertOrder(contains(FIELD, "berg"), "amberg am berg", "amberg");
    assertOrder(contains(FIELD, "a-a"), "xa-a-a", "xa-a");
  }

  public void testLengthIsInBytes() throws IOException {
    assertOrder(contains(FIELD, "a"), "abc", "a語");
  }

  public void testAWordStartsAfterAnUnderscoreButNotAfterADigitOrAMark() throws IOException {
    assertOrder(contains(FIELD, "id"), "user_id", "user🙂id", "4id", "éid", "e\u0301id");
  }

  public void testFewerEditsComeFirst() throws IOException {
    assertOrder(
        SubstringQuery.fuzzy(FIELD, "bergen", 2),
        "bergen",
        "spitsbergen",
        "xergen",
        "borgenes",
        "am burgen",
        "amburgen",
        "borgan");
  }

  public void testListsAndPatternsGoByTheirBestMatch() throws IOException {
    assertOrder(SubstringQuery.anyOf(FIELD, "am", "amberg"), "amberg", "amt", "x am", "ham");
    assertOrder(SubstringQuery.wildcard(FIELD, "*b?rg*"), "burg", "bergen", "a borg", "aberg");
    assertOrder(SubstringQuery.wildcard(FIELD, "b*g"), "bg", "berg");
    assertOrder(SubstringQuery.extendedRegexp(FIELD, "[0-9]+"), "12345", "1a", "a 1", "a1");
  }

  public void testEachByteCountsInLongValues() throws IOException {
    String[] values =
        IntStream.of(3000, 3001, 100_000, 100_001, 262_142, 262_143)
            .mapToObj(length -> "a" + "b".repeat(length - 1))
            .toArray(String[]::new);
    assertOrder(contains(FIELD, "a"), values);
    assertOrder(SubstringQuery.fuzzy(FIELD, "abbb", 2), values);
  }

  public void testANormalizedQueryIsRanked() throws IOException {
    Analyzer folding =
        closing(
            CustomAnalyzer.builder()
                .withTokenizer("keyword")
                .addTokenFilter("lowercase")
                .addTokenFilter("asciiFolding")
                .build());
    assertOrder(contains(FIELD, "É").normalize(folding), "e", "ete", "l'ete", "te");
    assertOrder(SubstringQuery.fuzzy(FIELD, "ÉTÉ", 1).normalize(folding), "fete", "eta");
  }

  public void testRankingSurvivesOtherOptionsAndTellsQueriesApart() {
    SubstringQuery plain = contains(FIELD, "berg");
    QueryUtils.checkEqual(
        plain.ranked().ignoreCase().wholeWord(), plain.ignoreCase().wholeWord().ranked().ranked());
    QueryUtils.checkUnequal(plain, plain.ranked());
    assertEquals("contains(\"berg\").ranked()", plain.ranked().toString(FIELD));
    Query afterAm = TypedText.of(FIELD, "am berg").words().getLast();
    QueryUtils.checkEqual(afterAm, TypedText.of(FIELD, "x am berg").words().getLast());
    QueryUtils.checkUnequal(afterAm, TypedText.of(FIELD, "im berg").words().getLast());
    QueryUtils.checkUnequal(afterAm, plain.ignoreCase().ranked());
    assertTrue(plain.ranked().ramBytesUsed() > plain.ramBytesUsed());
  }

  public void testExplainSaysItInWords() throws IOException {
    IndexSearcher searcher = uncached(indexInTrees(model("am burg", "x")));
    Query query = SubstringQuery.fuzzy(FIELD, "berg", 1).ranked();
    assertEquals(
        "the best match takes 1 edit and is a whole word, and the value has 7 bytes",
        searcher.explain(query, 0).getDetails()[0].getDescription());
    assertFalse(searcher.explain(query, 1).isMatch());
  }

  public void testAScoreDependsOnNoOtherDocument() throws IOException {
    Query query = contains(FIELD, "berg").ranked();
    float alone = all(uncached(indexWithoutCodec(model("am berg"))), query)[0].score;
    assertEquals(
        alone, all(uncached(indexInTrees(model("berg", "am berg", "x"))), query)[1].score, 0);
  }

  public void testTheTopTenOfAFrequentTextReadsFewValues() throws IOException {
    Random random = forkRandom();
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < 20_000; id++) {
      String padding = Texts.over(random, "cdfh ", 100 + random.nextInt(100));
      model.put(id, List.of(padding + List.of("berg", " Berg").get(id % 2)));
    }
    CountingDirectory directory = closing(new CountingDirectory());
    DirectoryReader reader = index(directory, codec(), model);
    IndexSearcher searcher = uncached(reader);
    SubstringQuery query = contains(FIELD, "berg").ignoreCase();
    long everyValue = directory.bytesReadBy(() -> query.countOccurrences(searcher));
    long topTen = directory.bytesReadBy(() -> searcher.search(query.ranked(), 10));
    assertTrue(topTen + " of " + everyValue, topTen < everyValue / 4);
  }

  public void testTheTopTenOfALetterSkipsTheLengthsOfLongValues() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < 50_000; id++) {
      model.put(
          id,
          List.of(
              id < 10 || id % 9000 == 0 ? "a" + "b".repeat(7 - id / 9000) : "a long name " + id));
    }
    CountingDirectory directory = closing(new CountingDirectory());
    IndexSearcher searcher = uncached(index(directory, codec(), model));
    Query query = contains(FIELD, "a").ranked();
    ScoreDoc[] expected = Arrays.copyOf(all(searcher, query), 10);
    long[] read = new long[2];
    for (int round = 0; round < read.length; round++) {
      long before = directory.bytesRead();
      CheckHits.checkEqual(
          query,
          expected,
          searcher.search(query, new TopScoreDocCollectorManager(10, 10)).scoreDocs);
      read[round] = directory.bytesRead() - before;
    }
    // The first search reads every length, to make the table by which the second skips.
    assertTrue(Arrays.toString(read), read[1] < read[0] / 2);
  }

  public void testRandomTextsOfEveryKind() throws IOException {
    for (Texts texts : Texts.values()) {
      assertRandomQueries(model(texts, 0, atLeast(300)), atLeast(12));
    }
  }

  /** So many hits in a block are graded by the trees. */
  public void testManyShortNames() throws IOException {
    Random random = forkRandom();
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = atLeast(8000); id >= 0; id--) {
      String name = Texts.over(random, "aaabbbAB1k\u212Aé -_\u0301", 1 + random.nextInt(12));
      model.put(id, random.nextInt(50) == 0 ? List.of() : List.of(name));
    }
    assertRandomQueries(model, atLeast(40));
  }

  public void testLucenesOwnChecks() throws IOException {
    Map<Integer, List<String>> model = model(Texts.any(random()), 0, atLeast(200));
    // QueryUtils expects a scorer to find what a search does, so nothing may be deleted.
    IndexSearcher searcher = newSearcher(indexInSegments(model, 0));
    RandomPatterns patterns = patterns(model);
    for (int i = atLeast(6); i > 0; i--) {
      Query query = patterns.next().query().ranked();
      QueryUtils.check(random(), query, searcher);
      CheckHits.checkExplanations(new BoostQuery(query, 0.3f), FIELD, searcher, true);
      CheckHits.checkTopScores(random(), query, searcher);
    }
  }

  /**
   * Lucene expects no candidate of it that a complete scorer lacks, which only hits are sure of.
   */
  public void testAScorerThatMaySkipOffersOnlyHitsBeforeItIsGivenAScore() throws IOException {
    Query query = SubstringQuery.wildcard(FIELD, "*a*b*").ranked();
    for (DirectoryReader reader : indexBothWays(model("ba", "ab", "b a", "a b", "x", "bba"))) {
      IndexSearcher searcher = uncached(reader);
      Scorer scorer =
          searcher.createWeight(query, ScoreMode.TOP_SCORES, 1).scorer(reader.leaves().getFirst());
      DocIdSetIterator candidates = scorer.twoPhaseIterator().approximation();
      assertEquals(1, candidates.nextDoc());
      assertEquals(3, candidates.nextDoc());
      assertEquals(DocIdSetIterator.NO_MORE_DOCS, candidates.nextDoc());
    }
  }

  private static RandomPatterns patterns(Map<Integer, List<String>> model) {
    return new RandomPatterns(
        forkRandom(), FIELD, model.values().stream().flatMap(Collection::stream).toList());
  }

  /** Keeps the order of the ids, which must count from 0, and deletes some from the model too. */
  private DirectoryReader indexInSegments(Map<Integer, List<String>> model, int deletions)
      throws IOException {
    if (random().nextInt(3) == 0) {
      SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    }
    Directory directory = closing(new ByteBuffersDirectory());
    int documents = model.size();
    int cut = 2 + random().nextInt(documents - 3);
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
      addSegment(writer, new TreeMap<>(model).headMap(cut));
      addSegment(writer, new TreeMap<>(model).tailMap(cut));
      for (int i = deletions; i > 0; i--) {
        int id = 1 + random().nextInt(documents - 2);
        writer.deleteDocuments(id(id));
        model.remove(id);
      }
    }
    return closing(DirectoryReader.open(directory));
  }

  private void assertRandomQueries(Map<Integer, List<String>> model, int queries)
      throws IOException {
    DirectoryReader reader = indexInSegments(model, random().nextInt(3) * 10);
    IndexSearcher searcher =
        random().nextBoolean() ? uncached(reader) : newSearcher(reader, false, true, false);
    RandomPatterns patterns = patterns(model);
    Query previous = contains(FIELD, "a").ranked();
    for (int i = 0; i < queries; i++) {
      Oracle oracle = i % 3 == 0 ? patterns.next(RandomPatterns.Kind.CONTAINS) : patterns.next();
      Query query = oracle.query().ranked();
      ScoreDoc[] all = all(searcher, query);
      if (oracle.knowsSpans()) {
        assertAsOracle(oracle, model, all);
      }
      assertEquals(oracle.toString(), searcher.count(oracle.query()), all.length);
      assertPages(searcher, query, all);
      assertFiltered(searcher, query, all);
      CheckHits.checkTopScores(random(), query, searcher);
      Query boosted = new BoostQuery(query, random().nextInt(4) * 0.37f);
      Occur occur = random().nextBoolean() ? Occur.MUST : Occur.SHOULD;
      for (Query compound :
          List.of(
              boosted,
              new DisjunctionMaxQuery(List.of(boosted, previous), 0),
              new BooleanQuery.Builder().add(query, occur).add(previous, Occur.SHOULD).build())) {
        assertPages(searcher, compound, all(searcher, compound));
      }
      previous = query;
    }
  }

  private static void assertAsOracle(
      Oracle oracle, Map<Integer, List<String>> model, ScoreDoc[] hits) {
    Map<Integer, Rank> ranks = new TreeMap<>();
    model.forEach((id, values) -> ranks.compute(id, (k, none) -> NaiveRanking.of(oracle, values)));
    List<Integer> expected =
        ranks.keySet().stream().sorted(Comparator.comparing(ranks::get)).toList();
    assertEquals(oracle.toString(), expected.size(), hits.length);
    for (int i = 0; i < hits.length; i++) {
      int doc = expected.get(i);
      if (doc != hits[i].doc) {
        fail(oracle + " has " + model.get(hits[i].doc) + " in place of " + model.get(doc));
      }
      boolean tie = i > 0 && ranks.get(doc).equals(ranks.get(hits[i - 1].doc));
      assertEquals(tie, i > 0 && hits[i].score == hits[i - 1].score);
    }
  }

  /** Checks the first two pages, as found by a search that skips what cannot compete. */
  private static void assertPages(IndexSearcher searcher, Query query, ScoreDoc[] all)
      throws IOException {
    int size = 1 + random().nextInt(1 << random().nextInt(9));
    ScoreDoc after = null;
    for (int from = 0; from < Math.min(2 * size, all.length); from += size) {
      ScoreDoc[] page =
          searcher.search(query, new TopScoreDocCollectorManager(size, after, size)).scoreDocs;
      CheckHits.checkEqual(
          query, Arrays.copyOfRange(all, from, Math.min(from + size, all.length)), page);
      after = page[page.length - 1];
    }
  }

  private static void assertFiltered(IndexSearcher searcher, Query query, ScoreDoc[] all)
      throws IOException {
    int first = random().nextInt(searcher.getIndexReader().maxDoc());
    int last = first + random().nextInt(1 << random().nextInt(14));
    IntPredicate inRange = doc -> first <= doc && doc <= last;
    Query range =
        random().nextBoolean()
            ? NumericDocValuesField.newSlowRangeQuery(ID, first, last)
            : new TermInSetQuery(
                ID, IntStream.rangeClosed(first, last).mapToObj(id -> id(id).bytes()).toList());
    assertPages(
        searcher,
        new BooleanQuery.Builder().add(query, Occur.MUST).add(range, Occur.FILTER).build(),
        Arrays.stream(all).filter(hit -> inRange.test(hit.doc)).toArray(ScoreDoc[]::new));
  }

  private static ScoreDoc[] all(IndexSearcher searcher, Query query) throws IOException {
    int maxDoc = searcher.getIndexReader().maxDoc();
    return searcher.search(query, new TopScoreDocCollectorManager(maxDoc, Integer.MAX_VALUE))
        .scoreDocs;
  }

  private void assertTyped(String text, String... best) throws IOException {
    assertRanked(TypedText.of(FIELD, text).query(), best);
  }

  private void assertOrder(SubstringQuery query, String... best) throws IOException {
    assertRanked(query.ranked(), best);
  }

  /** Checks, by tree and by scan, that each value scores more than the next. */
  private void assertRanked(Query query, String... best) throws IOException {
    List<String> values = new ArrayList<>(List.of(best));
    Collections.reverse(values);
    for (DirectoryReader reader : indexBothWays(model(values.toArray(String[]::new)))) {
      ScoreDoc[] hits = uncached(reader).search(query, best.length).scoreDocs;
      assertEquals(List.of(best), Arrays.stream(hits).map(hit -> values.get(hit.doc)).toList());
    }
  }
}
