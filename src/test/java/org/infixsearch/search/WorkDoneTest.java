package org.infixsearch.search;

import static org.infixsearch.SubstringQuery.contains;
import static org.infixsearch.SubstringQuery.wildcard;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.Weight;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringStats;
import org.infixsearch.SubstringValues;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** A search reads no more of the index than it has to. */
public class WorkDoneTest extends SubstringTestCase {
  private static final int NEEDLE = 12_345;

  private CountingDirectory directory;
  private IndexSearcher searcher;

  private void index(long budget) throws IOException {
    SubstringCodec.setMemoryBudget(budget);
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, 20_000);
    model.put(NEEDLE, List.of("INFO a needle in block 0123abcd-beef of size 1"));
    directory = closing(new CountingDirectory());
    searcher = uncached(index(directory, codec(), model));
  }

  public void testOpeningAnIndexReadsNextToNothing() throws IOException {
    index(64 << 20);
    assertFraction(
        100, directory.bytesReadBy(() -> closing(DirectoryReader.open(directory))), scan());
  }

  public void testRarePatternsOfEveryKindAreLookedUp() throws IOException {
    index(64 << 20);
    long scan = scan();
    for (SubstringQuery query :
        List.of(
            contains(FIELD, "needle"),
            contains(FIELD, "NEEDLE").ignoreCase(),
            SubstringQuery.prefix(FIELD, "INFO a"),
            wildcard(FIELD, "*INFO*needle*size*"),
            SubstringQuery.regexp(FIELD, ".*[0-9a-f]{8}-beef.*"),
            SubstringQuery.extendedRegexp(FIELD, "(needle|thimble) in"),
            SubstringQuery.fuzzy(FIELD, "a neadle in", 1),
            SubstringQuery.anyOf(FIELD, "needle", "thimble"))) {
      long read = directory.bytesReadBy(() -> assertEquals(List.of(NEEDLE), hits(searcher, query)));
      assertTrue(query + " read " + read + ", a scan " + scan, read < scan / 4);
    }
  }

  public void testTreesThatLackAPatternAreNotDescended() throws IOException {
    index(SMALLEST_BUDGET);
    long trees = SubstringStats.of(searcher.getIndexReader(), FIELD).trees();
    assertTrue(trees > 20);
    // Each starts like many lines, so a descent would go far and then read text.
    for (SubstringQuery query :
        List.of(
            contains(FIELD, "Received block unheard of"),
            contains(FIELD, "RECEIVED BLOCK UNHEARD OF").ignoreCase(),
            wildcard(FIELD, "*Received block unheard of*size*"),
            SubstringQuery.anyOf(FIELD, "Received block unheard of", "Received block or not"))) {
      long read = directory.bytesReadBy(() -> assertEquals(List.of(), hits(searcher, query)));
      assertTrue(query + " read " + read + " in " + trees + " trees", read < 16 * trees);
    }
    List<String> many =
        IntStream.range(0, 100).mapToObj(i -> "Received block unheard of " + i).toList();
    Query list = SubstringQuery.anyOf(FIELD, many);
    long read = directory.bytesReadBy(() -> assertEquals(List.of(), hits(searcher, list)));
    assertTrue("read " + read + " in " + trees + " trees", read < 32 * trees * many.size());
  }

  public void testAFrequentLiteralIsNeitherCheckedNorListedToBeCounted() throws IOException {
    index(64 << 20);
    Query query = contains(FIELD, "Received block");
    assertFraction(4, directory.bytesReadBy(() -> hits(searcher, query)), scan());
    Weight weight = query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    assertEquals(hits(searcher, query).size(), weight.count(searcher.getLeafContexts().getFirst()));
  }

  public void testATopTenSearchStopsEarly() throws IOException {
    index(SMALLEST_BUDGET);
    for (Query query : List.of(contains(FIELD, "1"), wildcard(FIELD, "*1*2?3*"))) {
      long top =
          directory.bytesReadBy(
              () -> searcher.search(query, new TopScoreDocCollectorManager(10, 10)));
      assertFraction(2, top, directory.bytesReadBy(() -> hits(searcher, query)));
    }
  }

  public void testBesideASelectiveFilterOnlyItsDocumentsAreChecked() throws IOException {
    index(64 << 20);
    Query query = wildcard(FIELD, "*1*d*f*1*");
    Query filtered =
        new BooleanQuery.Builder()
            .add(query, Occur.MUST)
            .add(new TermQuery(id(NEEDLE)), Occur.FILTER)
            .build();
    long few = directory.bytesReadBy(() -> assertEquals(List.of(NEEDLE), hits(searcher, filtered)));
    assertFraction(4, few, directory.bytesReadBy(() -> hits(searcher, query)));
  }

  public void testManyLiteralsDoNotEachReadALongValue() throws IOException {
    Random random = forkRandom();
    directory = closing(new CountingDirectory());
    searcher =
        uncached(index(directory, codec(), model(Texts.over(random, "abcdefgh", 1_000_000))));
    List<String> texts =
        Stream.generate(() -> Texts.over(random, "abcdefgh", 20)).limit(1000).toList();
    SubstringQuery query = SubstringQuery.anyOf(FIELD, texts);
    for (Query each : List.of(query, query.ignoreCase())) {
      long read = directory.bytesReadBy(() -> assertEquals(List.of(), hits(searcher, each)));
      assertTrue("read " + read + ", a scan " + scan(), read < 8 * scan());
    }
  }

  /** Returns the cost of reading every value. */
  private long scan() throws IOException {
    LeafReader leaf = getOnlyLeafReader(searcher.getIndexReader());
    return directory.bytesReadBy(
        () -> {
          SubstringValues values = SubstringValues.of(leaf, FIELD);
          for (int doc = 0; doc < leaf.maxDoc(); doc++) {
            assertTrue(!values.advanceExact(doc) || !values.strings().isEmpty());
          }
        });
  }

  private static void assertFraction(int denominator, long part, long whole) {
    assertTrue("read " + part + " bytes of " + whole, part < whole / denominator);
  }
}
