package org.infixsearch.bench.trial;

import java.io.Closeable;
import java.io.IOException;
import org.infixsearch.bench.search.Mode;
import org.infixsearch.bench.search.Search;

/** An engine's way to answer a search. */
public interface Searcher extends Closeable {
  /** Does what must come before a search and is not timed, such as opening a reader. */
  default void prepare(Search search, Mode mode) throws IOException {}

  /** Makes the query, runs it, and returns the answer that the mode defines. This is timed. */
  int answer(Search search, Mode mode) throws IOException;

  @Override
  default void close() throws IOException {}
}
