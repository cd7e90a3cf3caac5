package org.infixsearch.bench;

/** What is asked of a query. */
enum Mode {
  /** The number of matching lines. */
  COUNT,
  /** The first ten hits and, as Lucene gives by default, their number up to a thousand. */
  TOP10;

  static final int TOP_HITS = 10;
  static final int TOP_COUNT_LIMIT = 1000;

  /** Returns the right answer for a pattern that matches so many lines. */
  int expected(int hits) {
    return this == COUNT ? hits : Math.min(hits, TOP_COUNT_LIMIT);
  }
}
