package org.infixsearch.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.engines.LuceneSearcher;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.QueryMode;

/**
 * Measures the heap that an open reader holds after it has answered a query. Run after the timing,
 * when classes and their tables are loaded, it sees only what each further reader adds.
 */
final class ReaderHeap {
  private static final int READERS = 4;

  private ReaderHeap() {}

  static long measure(Corpus corpus, Engine engine, Layout layout, Needle needle)
      throws IOException {
    Cell cell = new Cell(layout, needle.queryClass(), QueryMode.COUNT);
    List<LuceneSearcher> searchers = new ArrayList<>();
    long open;
    try {
      for (int i = 0; i < READERS; i++) {
        searchers.add(new LuceneSearcher(corpus, engine));
        searchers.getLast().search(cell, needle);
      }
      open = LiveHeap.measure();
    } finally {
      IOUtils.close(searchers);
      searchers.clear();
    }
    return (open - LiveHeap.measure()) / READERS;
  }
}
