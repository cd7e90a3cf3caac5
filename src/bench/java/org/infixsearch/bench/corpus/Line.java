package org.infixsearch.bench.corpus;

/**
 * A line of a corpus, with the two other fields of its document: a timestamp, and a bucket for a
 * selective filter.
 */
public record Line(int number, String text) {
  public static final int BUCKETS = 1000;

  /** A search with deletions lacks the buckets below this one: a hundredth of the lines. */
  public static final int FIRST_KEPT_BUCKET = BUCKETS / 100;

  private static final long START_MILLIS = 1_740_787_200_000L;
  private static final long MILLIS_APART = 10;

  /** Returns the timestamp of the line with this number. */
  public static long timeOf(int number) {
    return START_MILLIS + MILLIS_APART * number;
  }

  /** Returns the number of the line with this timestamp. */
  public static int numberAt(long time) {
    return Math.toIntExact((time - START_MILLIS) / MILLIS_APART);
  }

  /** Hashes the number, so that a bucket does not follow any period in the log. */
  public static int bucketOf(int number) {
    long mixed = number * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L >>> 33) % BUCKETS);
  }
}
