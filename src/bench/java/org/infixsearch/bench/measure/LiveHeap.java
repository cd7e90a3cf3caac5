package org.infixsearch.bench.measure;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Watches the live heap by forcing a full collection five times a second, or less often if that
 * would take over a tenth of the time. The peak is the highest sample, so a lower bound.
 */
final class LiveHeap implements AutoCloseable {
  private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final long baseline = measure();
  private final AtomicLong peak = new AtomicLong(baseline);

  private volatile boolean closed;

  private LiveHeap() {}

  static LiveHeap watch() {
    LiveHeap heap = new LiveHeap();
    Thread.ofPlatform().daemon().name("live-heap").start(heap::sampleUntilClosed);
    return heap;
  }

  /** Collects all garbage and returns the bytes that are left. */
  static long measure() {
    System.gc();
    long bytes = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getType() == MemoryType.HEAP && pool.getCollectionUsage() != null) {
        bytes += pool.getCollectionUsage().getUsed();
      }
    }
    return bytes;
  }

  private void sampleUntilClosed() {
    while (!closed) {
      LockSupport.parkNanos(Math.max(INTERVAL_NANOS, 10 * sample()));
    }
  }

  /** Returns how long the sample took. */
  private long sample() {
    long start = System.nanoTime();
    peak.accumulateAndGet(measure(), Math::max);
    return System.nanoTime() - start;
  }

  /** Returns the highest sample, less what was live when watching began. */
  long peakBytes() {
    return peak.get() - baseline;
  }

  @Override
  public void close() {
    closed = true;
  }
}
