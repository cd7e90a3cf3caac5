package org.infixsearch.bench;

import java.io.IOException;

/** The call that is timed. It makes the query as well as running it. */
interface Searcher {
  /** Returns the number of hits, as {@link Mode#expected} defines it. */
  int search(Cell cell, Needle needle) throws IOException;
}
