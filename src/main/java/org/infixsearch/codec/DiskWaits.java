package org.infixsearch.codec;

/**
 * Notices that one search is waiting for the disk, by the time between its steps.
 *
 * <p>Prefetching a page that is in memory already takes an atomic update, which keeps the
 * processor's own reads from overlapping: counts took a third longer. So single pages are
 * prefetched only once a step has been slow. If it was slow for another reason, prefetching is
 * cheap beside it.
 */
final class DiskWaits {
  /** Less than any read from a disk takes, and more than dozens from memory. */
  private static final long SLOW_STEP_NANOS = 30_000;

  private long lastStep;
  private boolean noticed;

  /** Starts the clock, unless it is running. */
  void start() {
    lastStep = lastStep == 0 ? System.nanoTime() : lastStep;
  }

  /** Ends a step, and tells whether that or any earlier one was slow. */
  boolean noticed() {
    if (!noticed) {
      long now = System.nanoTime();
      noticed = lastStep != 0 && now - lastStep > SLOW_STEP_NANOS;
      lastStep = now;
    }
    return noticed;
  }
}
