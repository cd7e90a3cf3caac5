package org.infixsearch.bench.corpus;

import org.infixsearch.bench.results.QueryMode;

/**
 * The right answers for one needle.
 *
 * @param all the number of matching lines
 * @param recent how many of them are in the last quarter of the lines
 * @param kept how many are not {@linkplain Buckets#isDeleted deleted}
 * @param newest the number of the last recent one, or -1
 * @param topStretches for a facet, the sum of the ten highest counts
 */
public record TrueHits(int all, int recent, int kept, int newest, int topStretches) {
  static final TrueHits NONE = new TrueHits(0, 0, 0, -1, 0);

  /** Returns these hits and one more, which comes after them. */
  TrueHits and(long line, boolean isRecent) {
    return new TrueHits(
        all + 1,
        recent + (isRecent ? 1 : 0),
        kept + (Buckets.isDeleted(Buckets.of(line)) ? 0 : 1),
        isRecent ? Math.toIntExact(line) : newest,
        topStretches);
  }

  /** Returns what an engine must answer. */
  public int expected(QueryMode mode) {
    return switch (mode) {
      case COUNT, BOOL, COLD, COLD_UNHINTED, COLD_RANDOM -> all;
      case TOP10 -> Math.min(all, QueryMode.TOP_COUNT_LIMIT);
      case RANGE, DISCOVER -> recent;
      case NEWEST -> newest;
      case DELETED -> kept;
      case FACET, FACET_BY_READING -> topStretches;
    };
  }
}
