package org.infixsearch.bench.search;

import java.util.Locale;

/** What is asked about a search. Each answer is one number, which can be checked. */
public enum Mode {
  /** The number of matching lines. */
  COUNT,
  /** The same on a new reader, with no file in the page cache. */
  COLD,
  /** The same beside a time range that has every line, so that the hits must be listed. */
  BOOL,
  /** The same in the last quarter of the time range. */
  RANGE,
  /** The same in one bucket, which has a thousandth of the lines. */
  FILTERED,
  /** The same with a hundredth of the lines deleted. */
  DELETED,
  /** The first ten hits. Answers their total, which Lucene counts up to a thousand. */
  TOP10,
  /** The hundred newest hits in the last quarter. Answers the first one's line, or -1. */
  NEWEST,
  /** The 500 newest hits in the last quarter, and a date histogram. Answers the histogram's sum. */
  DASHBOARD,
  /** The ten texts that most often follow a key. Answers the sum of their counts. */
  FACET,
  /** The ten best hits, with no total. Answers how many were returned. */
  RANKED;

  public static final int TOP_HITS = 10;
  public static final int MAX_TOTAL = 1000;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
