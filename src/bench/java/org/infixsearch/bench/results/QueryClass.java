package org.infixsearch.bench.results;

/** The kinds of search that are timed apart. {@code NeedleSampler} says how each is drawn. */
public enum QueryClass {
  ABSENT,
  RARE,
  MEDIUM,
  FREQUENT,
  SHORT,
  IGNORE_CASE,
  WILDCARD,
  REGEXP,
  FUZZY,
  FILTERED,
  FEW_STRETCHES,
  MANY_STRETCHES,
  FILTERED_STRETCHES;

  private static final int MAX_RARE_HITS = 100;

  /** Returns the class of a literal that is found in {@code hits} out of {@code lines}. */
  public static QueryClass byFrequency(long hits, long lines) {
    if (hits == 0) {
      return ABSENT;
    }
    if (hits <= MAX_RARE_HITS) {
      return RARE;
    }
    return hits * 100 < lines ? MEDIUM : FREQUENT;
  }

  /** Tells whether this class is of texts whose continuations are counted. */
  public boolean isFacet() {
    return compareTo(FEW_STRETCHES) >= 0;
  }
}
