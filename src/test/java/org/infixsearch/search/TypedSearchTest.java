package org.infixsearch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.infixsearch.MemoryLimit;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/**
 * Regular expressions of classes and lengths, which no literal narrows down, on lines that are
 * mostly copies of a few templates. The JDK's regular expressions are the oracle.
 */
public class TypedSearchTest extends SubstringTestCase {
  private static final String LETTERS = "abcde é東";

  private static final List<String> ITEMS =
      List.of(
          "[a-e]",
          "[0-9]",
          "[0-9a-e]",
          "[^a]",
          ".",
          "a",
          "\\.",
          ":",
          "-",
          "é",
          "(a|:[0-9])",
          "([0-9]{1,2}\\.)",
          "(:[0-9a-e])");
  private static final List<String> COUNTS =
      List.of("", "", "", "", "?", "+", "{2}", "{3}", "{1,3}", "{4,}", "{0,2}");

  public void testRunsOfClasses() throws IOException {
    assertAgrees(
        Stream.of("[a-e]{9}", "[0-9a-e]{12}", "([a-e]{7}|[^a-e]{5})[^c]", "[a-e]{4} .*[0-9]{3}$"));
  }

  public void testClassesAroundPunctuation() throws IOException {
    assertAgrees(
        Stream.of(
            "[0-9]+\\.[0-9]{3,}",
            "([0-9]{1,2}\\.){2}[0-9]",
            "([0-9]{1,2}\\.){1,2}:",
            "([0-9a-e]{2}:){0,2}[a-e]-",
            "[a-e]{2}-[0-9]{2}.*:[a-e]{3}",
            "[0-9]:[0-9]$"));
  }

  public void testLengths() throws IOException {
    assertAgrees(
        Stream.of(
            "^.{90,}$", "^.{20}$", "^..{0,8}$", ".{70}", "^.{60}", ".{3,80}$", "^.$", "^.?$"));
  }

  public void testRandomPatterns() throws IOException {
    Random random = forkRandom();
    assertAgrees(Stream.generate(() -> pattern(random)).limit(atLeast(25)));
  }

  public void testAnAutomatonThatOutgrowsItsTable() throws IOException {
    Map<Integer, List<String>> model = documents(forkRandom(), 1500, true);
    // A searcher that grants no memory has the table emptied every hundred states or so.
    class Frugal extends IndexSearcher implements MemoryLimit {
      Frugal(DirectoryReader reader) {
        super(reader);
        setQueryCache(null);
      }

      @Override
      public boolean tryReserve(long bytes) {
        return false;
      }
    }
    IndexSearcher searcher = new Frugal(indexInTrees(model));
    for (String pattern : List.of("[a-e].{5}[0-9]{3}[a-e]", "[0-9].{4}[a-c]{3}[^a-e]")) {
      assertEquals(pattern, expected(model, pattern), hits(searcher, query(pattern)));
    }
  }

  /** The segments have other pieces of shapes under the same numbers. */
  public void testTheScorersOfTwoSegmentsInTurn() throws IOException {
    Directory directory = closing(new ByteBuffersDirectory());
    Map<Integer, List<String>> model = new TreeMap<>();
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
      for (String template :
          List.of("one two three four five six ", "one two THREE four five six ")) {
        Map<Integer, List<String>> segment = new TreeMap<>();
        for (int i = 0; i < 500; i++) {
          segment.put(model.size() + i, List.of(template + i));
        }
        addSegment(writer, segment);
        model.putAll(segment);
      }
    }
    IndexSearcher searcher = uncached(closing(DirectoryReader.open(directory)));
    String pattern = "([a-z]{5}|[0-9]{4}).*[0-9]";
    Weight weight = query(pattern).createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    // Beside a clause with few hits, each document is checked as it is asked about.
    var first = weight.scorerSupplier(leaves.getFirst()).get(1).twoPhaseIterator();
    var second = weight.scorerSupplier(leaves.getLast()).get(1).twoPhaseIterator();
    for (int doc = 0; doc < 500; doc++) {
      assertEquals(doc, first.approximation().advance(doc));
      assertTrue(first.matches());
      if (second.approximation().docID() < doc && second.approximation().advance(doc) == doc) {
        assertFalse(second.matches());
      }
    }
  }

  private static String pattern(Random random) {
    StringBuilder pattern = new StringBuilder(random.nextInt(10) == 0 ? "^" : "");
    for (int left = 2 + random.nextInt(4); left > 0; left--) {
      pattern.append(ITEMS.get(random.nextInt(ITEMS.size())));
      pattern.append(COUNTS.get(random.nextInt(COUNTS.size())));
    }
    return pattern.append(random.nextInt(10) == 0 ? "$" : "").toString();
  }

  private static Query query(String pattern) {
    return SubstringQuery.extendedRegexp(FIELD, pattern);
  }

  private static List<Integer> expected(Map<Integer, List<String>> model, String pattern) {
    Predicate<String> oracle = Pattern.compile(pattern).asPredicate();
    return model.keySet().stream().filter(id -> model.get(id).stream().anyMatch(oracle)).toList();
  }

  private void assertAgrees(Stream<String> patterns) throws IOException {
    List<String> all = patterns.toList();
    for (boolean singleValued : List.of(true, false)) {
      Map<Integer, List<String>> model = documents(forkRandom(), 3000, singleValued);
      IndexSearcher searcher = uncached(indexInTrees(model));
      for (String pattern : all) {
        List<Integer> expected = expected(model, pattern);
        assertEquals(pattern, expected, hits(searcher, query(pattern)));
        assertEquals(pattern, expected.size(), searcher.count(query(pattern)));

        long[] kept =
            IntStream.range(0, model.size())
                .filter(id -> random().nextInt(3) == 0)
                .asLongStream()
                .toArray();
        Query both =
            new BooleanQuery.Builder()
                .add(query(pattern), Occur.FILTER)
                .add(NumericDocValuesField.newSlowSetQuery(ID, kept), Occur.FILTER)
                .build();
        assertEquals(
            pattern,
            expected.stream().filter(id -> Arrays.binarySearch(kept, id) >= 0).toList(),
            hits(searcher, both));
      }
    }
  }

  /** Returns lines of templates with numbers and ids between, and some short, none or repeated. */
  private static Map<Integer, List<String>> documents(
      Random random, int count, boolean singleValued) {
    List<String> pieces =
        Stream.generate(
                () ->
                    Texts.over(
                        random,
                        random.nextInt(4) == 0 ? LETTERS : "abcde xyz",
                        20 + random.nextInt(30)))
            .limit(12)
            .toList();
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < count; id++) {
      List<String> values = new ArrayList<>();
      int wanted = random.nextInt(10) > 0 ? 1 : random.nextInt(singleValued ? 2 : 4);
      while (values.size() < wanted) {
        values.add(line(random, pieces));
      }
      boolean repeat = id > 20 && random.nextInt(8) == 0;
      model.put(id, repeat ? model.get(id - 1 - random.nextInt(20)) : values);
    }
    return model;
  }

  private static String line(Random random, List<String> pieces) {
    if (random.nextInt(10) == 0) {
      return Texts.over(random, LETTERS + "😀", random.nextInt(22));
    }
    StringBuilder line = new StringBuilder();
    for (int piece = random.nextInt(pieces.size()); piece >= 0; piece -= 3) {
      line.append(pieces.get(piece));
      line.append(Texts.over(random, "0123456789012345abc.:-", random.nextInt(9)));
    }
    return line.toString();
  }
}
