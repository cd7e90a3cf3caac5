package org.infixsearch.bench.results;

/** What is asked of a query, and in what circumstances. */
public enum QueryMode {
  /** The number of matching lines. */
  COUNT("Count"),
  /** The first ten hits and, as Lucene gives by default, their number up to a thousand. */
  TOP10("Top 10"),
  /** The number of matching lines in the last quarter of the time range. */
  RANGE("Count in the last quarter of the time range"),
  /** The same with a range that has all lines, so that Lucene gets no count from a clause. */
  BOOL("Count under a bool"),
  /** The hundred newest hits in the last quarter, sorted by time. */
  NEWEST("Newest 100 in the last quarter"),
  /** The number of matching lines, with a hundredth of all lines deleted. */
  DELETED("Count with 1% deleted"),
  /** A count with no file in the page cache, in a directory that heeds hints as OpenSearch's do. */
  COLD("Cold count"),
  /** The same in an {@code MMapDirectory} as it comes, which ignores hints. */
  COLD_UNHINTED("Cold count, hints ignored"),
  /** The same with read-ahead turned off for every file of every engine. */
  COLD_RANDOM("Cold count, no read-ahead for any engine"),
  /** In OpenSearch: the newest 500 hits in the range, highlighted, and a date histogram. */
  DISCOVER("Discover-like search"),
  /**
   * The ten most frequent stretches after a text. The wildcard field is given a Painless script.
   */
  FACET("What follows a text"),
  /** The same from Infix's index, by searching for the text and reading every hit. */
  FACET_BY_READING("What follows a text, by reading the hits");

  public static final int TOP_HITS = 10;
  public static final int TOP_COUNT_LIMIT = 1000;
  public static final int NEWEST_HITS = 100;

  private final String label;

  QueryMode(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Tells whether this needs nothing but the lines: no timestamps, deletions or files. */
  public boolean isPlain() {
    return this == COUNT || this == TOP10;
  }

  public boolean isFacet() {
    return this == FACET || this == FACET_BY_READING;
  }

  public boolean isCold() {
    return this == COLD || this == COLD_UNHINTED || this == COLD_RANDOM;
  }

  /** Tells whether a class is measured in this mode. */
  public boolean covers(QueryClass queryClass) {
    if (isFacet() || queryClass.isFacet()) {
      return isFacet() == queryClass.isFacet();
    }
    return switch (queryClass) {
      case RARE, MEDIUM, FREQUENT -> true;
      case WILDCARD -> !isCold();
      default -> isPlain();
    };
  }
}
