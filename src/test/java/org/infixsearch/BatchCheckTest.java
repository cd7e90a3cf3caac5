package org.infixsearch;

import java.io.IOException;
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
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;

/** Patterns that no tree helps with, so that long runs of documents are checked in batches. */
public class BatchCheckTest extends SubstringTestCase {
  /** The last has more states than an automaton's table holds, so that is reset between checks. */
  private static final List<String> PATTERNS =
      List.of(
          "[a-e]{9}",
          "^.{30,}$",
          "^.{20}$",
          "^[^a]{1,3}$",
          "[a-e]{4} .*[a-e]{6}$",
          "([a-e]{7}|[^a-e]{5})[^c]",
          "[a-e].{16}[^a-e]{3}");

  public void testWithTreesAndWithout() throws IOException {
    Map<Integer, List<String>> model = documents(forkRandom());
    for (long minTreeBytes : List.of(0L, Long.MAX_VALUE)) {
      DirectoryReader reader =
          index(
              closing(new ByteBuffersDirectory()),
              SubstringCodec.wrap(codec(), minTreeBytes),
              model);
      IndexSearcher searcher = uncached(reader);
      for (String pattern : PATTERNS) {
        Predicate<String> oracle = Pattern.compile(pattern).asPredicate();
        List<Integer> expected =
            model.keySet().stream().filter(id -> model.get(id).stream().anyMatch(oracle)).toList();
        Query query = SubstringQuery.extendedRegexp(FIELD, pattern);
        assertEquals(pattern, expected, hits(searcher, query));
        assertEquals(pattern, expected.size(), searcher.count(query));
        for (double share : List.of(0.3, 0.95)) {
          long[] kept =
              IntStream.range(0, model.size())
                  .filter(id -> random().nextDouble() < share)
                  .asLongStream()
                  .toArray();
          Query both =
              new BooleanQuery.Builder()
                  .add(query, Occur.FILTER)
                  .add(NumericDocValuesField.newSlowSetQuery(ID, kept), Occur.FILTER)
                  .build();
          assertEquals(
              pattern,
              expected.stream().filter(id -> Arrays.binarySearch(kept, id) >= 0).toList(),
              hits(searcher, both));
        }
      }
    }
  }

  /** Returns runs of short, long, repeated and several values, and a few too long for a batch. */
  private static Map<Integer, List<String>> documents(Random random) {
    Map<Integer, List<String>> model = new TreeMap<>();
    while (model.size() < 5000) {
      int longest = List.of(4, 25, 40, 300, 2000).get(random.nextInt(5));
      for (int run = random.nextInt(longest > 300 ? 40 : 200); run >= 0; run--) {
        int id = model.size();
        int length = random.nextInt(1000) == 0 ? 40_000 : random.nextInt(longest + 1);
        List<String> fresh =
            Stream.generate(() -> Texts.over(random, "abcde é東", length))
                .limit(random.nextInt(10) == 0 ? random.nextInt(4) : 1)
                .toList();
        boolean repeat = id > 20 && random.nextInt(5) == 0;
        model.put(id, repeat ? model.get(id - 1 - random.nextInt(20)) : fresh);
      }
    }
    return model;
  }
}
