package org.infixsearch.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOSupplier;
import org.infixsearch.SubstringQuery;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.CorpusReader;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;
import org.infixsearch.bench.results.TypedSearch;

/**
 * Times each {@link TypedSearch} on Infix's live index. No peer has an index that helps with these,
 * so the measure is the least that reading every line can cost: one pass of {@code
 * String.contains}.
 */
final class TypedTrial {
  private static final int ROUNDS = 7;

  /** A pass is slower the more often the word's first letter occurs, so there are several. */
  private static final List<String> WORDS =
      List.of("timeout", "refused", "Exception", "segfault", "denied");

  private TypedTrial() {}

  static Results measure(Corpus corpus) throws IOException {
    List<String> lines;
    try (CorpusReader reader = corpus.lines()) {
      lines = reader.next(Integer.MAX_VALUE);
    }
    try (Directory directory = new MMapDirectory(IndexKind.INFIX.folder(corpus, Layout.LIVE));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);
      List<IOSupplier<Integer>> calls = new ArrayList<>();
      for (TypedSearch search : TypedSearch.ALL) {
        verify(search, searcher.count(query(search)), lines);
        calls.add(() -> searcher.count(query(search)));
      }
      WORDS.forEach(word -> calls.add(() -> count(lines, word)));
      double[] micros = medianMicros(calls);
      Results results = new Results();
      for (int i = 0; i < micros.length; i++) {
        Engine engine = i < TypedSearch.ALL.size() ? Engine.INFIX : Engine.SCAN;
        results.append(engine, Metric.TYPED_MICROS, micros[i]);
      }
      return results;
    }
  }

  private static SubstringQuery query(TypedSearch search) {
    SubstringQuery query = SubstringQuery.extendedRegexp(IndexKind.FIELD, search.regexp());
    return search.ignoreCase() ? query.ignoreCase() : query;
  }

  private static int count(List<String> lines, String word) {
    int hits = 0;
    for (String line : lines) {
      hits += line.contains(word) ? 1 : 0;
    }
    return hits;
  }

  private static void verify(TypedSearch search, int actual, List<String> lines) {
    int flags = Pattern.DOTALL | Pattern.UNIX_LINES | Pattern.UNICODE_CHARACTER_CLASS;
    Pattern pattern =
        Pattern.compile(
            search.regexp(), search.ignoreCase() ? flags | Pattern.CASE_INSENSITIVE : flags);
    long expected = lines.parallelStream().filter(pattern.asPredicate()).count();
    if (actual != expected) {
      throw new BenchmarkException(
          "Infix answers %s, not %s: %s".formatted(actual, expected, search));
    }
  }

  /** The calls take turns, so that a slow spell hits them alike. */
  private static double[] medianMicros(List<IOSupplier<Integer>> calls) throws IOException {
    double[][] micros = new double[calls.size()][ROUNDS];
    int[] answers = new int[calls.size()];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < calls.size(); i++) {
        long start = System.nanoTime();
        int answer = calls.get(i).get();
        micros[i][round] = (System.nanoTime() - start) / 1e3;
        if (round > 0 && answer != answers[i]) {
          throw new BenchmarkException("a count changed from " + answers[i] + " to " + answer);
        }
        answers[i] = answer;
      }
    }
    return Arrays.stream(micros)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[ROUNDS / 2])
        .toArray();
  }
}
