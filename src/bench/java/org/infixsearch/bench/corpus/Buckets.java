package org.infixsearch.bench.corpus;

/** The selective filter: a keyword on each line, with a thousand values spread evenly. */
public final class Buckets {
  public static final String FIELD = "bucket";
  public static final int COUNT = 1000;

  private Buckets() {}

  /**
   * Hashes the line's number, so that a bucket does not correlate with periodic patterns in the
   * log.
   */
  public static int of(long line) {
    long mixed = line * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L >>> 33) % COUNT);
  }

  /** Tells whether a bucket is among the hundredth that a search with deletions lacks. */
  public static boolean isDeleted(int bucket) {
    return bucket < COUNT / 100;
  }
}
