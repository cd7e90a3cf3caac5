package org.infixsearch.bench.engines;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Predicate;
import org.infixsearch.bench.corpus.Buckets;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.CorpusReader;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.corpus.PeerCaseFolding;
import org.infixsearch.bench.corpus.StretchCounts;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.QueryMode;

/**
 * No index: the lines as strings on the heap, searched by the JDK's vectorized {@code indexOf}. It
 * is given a case-folded copy for ignore-case, tests the filter first, on a column of numbers, and
 * runs a regexp or an edit-distance automaton only on lines that have the literals.
 */
public final class MemoryScan implements Searcher {
  private final String[] lines;
  private final String[] foldedLines;
  private final int[] buckets;

  public MemoryScan(Corpus corpus) throws IOException {
    try (CorpusReader reader = corpus.lines()) {
      lines = reader.next(Integer.MAX_VALUE).toArray(String[]::new);
    }
    foldedLines = Arrays.stream(lines).map(PeerCaseFolding::of).toArray(String[]::new);
    buckets = new int[lines.length];
    Arrays.setAll(buckets, Buckets::of);
  }

  @Override
  public int search(Cell cell, Needle needle) {
    if (cell.mode().isFacet()) {
      StretchCounts counts = new StretchCounts(needle.text());
      for (int line = 0; line < lines.length; line++) {
        if (!needle.isFiltered() || buckets[line] == needle.bucket()) {
          counts.add(lines[line]);
        }
      }
      return counts.top();
    }
    int limit = cell.mode() == QueryMode.TOP10 ? QueryMode.TOP_COUNT_LIMIT : Integer.MAX_VALUE;
    return needle.isFiltered()
        ? countInBucket(needle.bucket(), needle.matcher(), limit)
        : count(needle.folds() ? foldedLines : lines, needle.matcher(), limit);
  }

  private static int count(String[] texts, Predicate<String> matcher, int limit) {
    int hits = 0;
    for (String text : texts) {
      if (matcher.test(text) && ++hits == limit) {
        break;
      }
    }
    return hits;
  }

  private int countInBucket(int bucket, Predicate<String> matcher, int limit) {
    int hits = 0;
    for (int line = 0; line < buckets.length; line++) {
      if (buckets[line] == bucket && matcher.test(lines[line]) && ++hits == limit) {
        break;
      }
    }
    return hits;
  }
}
