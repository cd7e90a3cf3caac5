package org.infixsearch.opensearch.engine;

import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;

/**
 * Tells whether a shard is under <em>heavy ingest</em>: it takes sustained writes, and nobody
 * searches its substring fields. Safe for use by many threads.
 *
 * <p>Writes fill a leaky bucket. They count as sustained while it is at least half full, so neither
 * a small load nor a trickle ever does.
 */
final class ShardActivity {
  static final long SUSTAINED_BYTES = 8 << 20;
  static final long LEAK_BYTES_PER_SECOND = 64 << 10;

  /** A pause this long empties the bucket. */
  static final Duration PAUSE = Duration.ofSeconds(5);

  /** One search is seldom alone. OpenSearch waits as long before it calls a shard search-idle. */
  static final Duration SEARCH_MEMORY = Duration.ofSeconds(30);

  private final LongSupplier nanoClock;
  private final LongAdder newBytes = new LongAdder();
  private volatile long lastSearch;
  private long lastUpdate;
  private long lastWrite;
  private double level;

  ShardActivity(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    lastUpdate = nanoClock.getAsLong();
    lastWrite = lastUpdate;
    lastSearch = lastUpdate - SEARCH_MEMORY.toNanos();
  }

  void wrote(long bytes) {
    newBytes.add(bytes);
  }

  void searched() {
    lastSearch = nanoClock.getAsLong();
  }

  /** Must be called often: a write is taken to have happened at the first call after it. */
  synchronized boolean isIngestHeavy() {
    long now = nanoClock.getAsLong();
    long bytes = newBytes.sumThenReset();
    double leaked = LEAK_BYTES_PER_SECOND * ((now - lastUpdate) / 1e9);
    lastUpdate = now;
    lastWrite = bytes > 0 ? now : lastWrite;
    level =
        now - lastWrite >= PAUSE.toNanos()
            ? 0
            : Math.min(Math.max(0, level - leaked) + bytes, 2 * SUSTAINED_BYTES);
    return level >= SUSTAINED_BYTES && now - lastSearch >= SEARCH_MEMORY.toNanos();
  }
}
