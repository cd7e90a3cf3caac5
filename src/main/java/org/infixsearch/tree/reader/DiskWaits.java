package org.infixsearch.tree.reader;

/**
 * Notices that one search is waiting for the disk, by timing a few of its reads. For use by one
 * thread.
 *
 * <p>Prefetching a page that is in memory already takes an atomic update, which keeps the
 * processor's own reads from overlapping: counts take a third longer. So single pages are
 * prefetched only once a read has been slow.
 *
 * @lucene.internal
 */
public final class DiskWaits {
  /** Less than any read from a disk takes, and more than a hundred from memory. */
  private static final long SLOW_NANOS = 30_000;

  /** Reading the clock is not free either. */
  private int timingsLeft = 3;

  private boolean noticed;

  /** Makes a record of no waits. */
  public DiskWaits() {}

  /** Starts timing a few reads, and returns what to give to {@link #stop}. */
  public long start() {
    if (noticed || timingsLeft == 0) {
      return 0;
    }
    timingsLeft--;
    return System.nanoTime();
  }

  /** Ends the timing that {@link #start} began. */
  public void stop(long start) {
    noticed |= start != 0 && System.nanoTime() - start > SLOW_NANOS;
  }

  /** Tells whether any reads that were timed were slow. */
  public boolean noticed() {
    return noticed;
  }
}
