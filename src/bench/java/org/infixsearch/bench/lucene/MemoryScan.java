package org.infixsearch.bench.lucene;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Predicate;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.search.CaseFolding;
import org.infixsearch.bench.search.KeyCounts;
import org.infixsearch.bench.search.Mode;
import org.infixsearch.bench.search.Search;
import org.infixsearch.bench.trial.Searcher;

/**
 * No index: the lines as strings on the heap, searched by the JDK's vectorized {@code indexOf}. It
 * is given a case-folded copy.
 */
final class MemoryScan implements Searcher {
  private final String[] lines;
  private String[] foldedLines = {};

  MemoryScan(Corpus corpus) throws IOException {
    String[] texts = new String[corpus.lines()];
    corpus.forEachBatch(1000, batch -> batch.forEach(line -> texts[line.number()] = line.text()));
    lines = texts;
  }

  @Override
  public void prepare(Search search, Mode mode) {
    if (search.ignoreCase() && foldedLines.length == 0) {
      foldedLines = Arrays.stream(lines).map(CaseFolding::of).toArray(String[]::new);
    }
  }

  @Override
  public int answer(Search search, Mode mode) {
    if (mode == Mode.FACET && search instanceof Search.Literal key) {
      KeyCounts counts = new KeyCounts(key.text());
      Arrays.stream(lines).forEach(counts::add);
      return counts.top();
    }
    int limit = mode == Mode.TOP10 ? Mode.MAX_TOTAL : Integer.MAX_VALUE;
    Predicate<String> matcher = search.matcher();
    int hits = 0;
    for (String line : search.ignoreCase() ? foldedLines : lines) {
      if (matcher.test(line) && ++hits == limit) {
        break;
      }
    }
    return hits;
  }
}
