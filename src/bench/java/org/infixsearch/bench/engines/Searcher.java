package org.infixsearch.bench.engines;

import java.io.IOException;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.results.Cell;

/** The call that is timed. It makes the query as well as running it. */
public interface Searcher {
  /** Returns the answer, as {@code TrueHits.expected} defines it. */
  int search(Cell cell, Needle needle) throws IOException;
}
