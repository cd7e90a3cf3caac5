package org.infixsearch.bench.results;

/** What is asked of a query. */
public enum QueryMode {
  /** The number of matching lines. */
  COUNT,
  /** The first ten hits and, as Lucene gives by default, their number up to a thousand. */
  TOP10;

  public static final int TOP_HITS = 10;
  static final int TOP_COUNT_LIMIT = 1000;

  /** Returns the right answer for a pattern that matches so many lines. */
  public int expected(int hits) {
    return this == COUNT ? hits : Math.min(hits, TOP_COUNT_LIMIT);
  }
}
