package org.infixsearch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** A searcher's limit on memory makes queries slower, and never changes their hits. */
public class MemoryLimitTest extends SubstringTestCase {
  private static final class LimitedSearcher extends IndexSearcher implements MemoryLimit {
    private final long limit;
    private long asked;

    LimitedSearcher(IndexReader reader, long limit) {
      super(reader);
      this.limit = limit;
      setQueryCache(null);
    }

    @Override
    public boolean tryReserve(long bytes) {
      asked += bytes;
      return asked <= limit;
    }
  }

  public void testRandomQueriesHaveTheSameHitsWithNoMemoryToSpare() throws IOException {
    Map<Integer, List<String>> model = model(Texts.any(random()), 0, 3000);
    for (DirectoryReader reader : indexBothWays(model)) {
      new Snapshot(forkRandom(), new LimitedSearcher(reader, 0), FIELD, model)
          .assertSound(atLeast(30));
    }
  }

  public void testTablesAndWalksAreReservedAndCanBeDeniedAtAnyPoint() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    while (model.size() < 3000) {
      model.put(model.size(), List.of(Texts.over(random(), "aAAaab", 60)));
    }
    DirectoryReader reader = indexInTrees(model);
    Map<SubstringQuery, String> oracles =
        Map.of(
            SubstringQuery.regexp(FIELD, ".*a.{12}bbb.*"), "a.{12}bbb",
            SubstringQuery.regexp(FIELD, ".*b[a-zA-Z]{7}bb.*"), "b.{7}bb",
            SubstringQuery.contains(FIELD, "aaaaaaaab").ignoreCase(), "(?i)a{8}b");
    for (var entry : oracles.entrySet()) {
      Pattern oracle = Pattern.compile(entry.getValue());
      List<Integer> expected =
          model.keySet().stream()
              .filter(id -> oracle.matcher(model.get(id).getFirst()).find())
              .toList();
      LimitedSearcher ample = new LimitedSearcher(reader, Long.MAX_VALUE);
      assertEquals(expected, hits(ample, entry.getKey()));
      assertTrue(entry.getKey() + " reserved nothing", ample.asked > 0);
      for (int i = 0; i < 5; i++) {
        long limit = random().nextLong(ample.asked);
        assertEquals(expected, hits(new LimitedSearcher(reader, limit), entry.getKey()));
        assertEquals(expected.size(), new LimitedSearcher(reader, limit).count(entry.getKey()));
      }
    }
  }
}
