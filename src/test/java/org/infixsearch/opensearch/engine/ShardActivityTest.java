package org.infixsearch.opensearch.engine;

import static org.infixsearch.opensearch.engine.ShardActivity.LEAK_BYTES_PER_SECOND;
import static org.infixsearch.opensearch.engine.ShardActivity.PAUSE;
import static org.infixsearch.opensearch.engine.ShardActivity.SEARCH_MEMORY;
import static org.infixsearch.opensearch.engine.ShardActivity.SUSTAINED_BYTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ShardActivityTest {
  /** A clock may start anywhere, and overflow. */
  private long now = Long.MAX_VALUE - Duration.ofSeconds(10).toNanos();

  private final ShardActivity activity = new ShardActivity(() -> now);

  /** Writes once a second, and returns after how many of those writes the shard was busy. */
  private long busySeconds(long seconds, long bytesPerSecond) {
    long busy = 0;
    for (int second = 0; second < seconds; second++) {
      now += Duration.ofSeconds(1).toNanos();
      activity.wrote(bytesPerSecond);
      busy += activity.isIngestHeavy() ? 1 : 0;
    }
    return busy;
  }

  @Test
  void aTrickleIsNeverBusy() {
    assertEquals(0, busySeconds(100_000, LEAK_BYTES_PER_SECOND));
  }

  @Test
  void smallLoadsWithPausesAreNeverBusy() {
    for (int load = 0; load < 10; load++) {
      assertEquals(0, busySeconds(1, SUSTAINED_BYTES - 1));
      assertEquals(0, busySeconds(PAUSE.toSeconds(), 0));
    }
  }

  @Test
  void sustainedWritesAreBusyUntilTheyPause() {
    assertEquals(96, busySeconds(100, SUSTAINED_BYTES / 4));
    assertEquals(PAUSE.toSeconds() - 1, busySeconds(100, 0));
  }

  @Test
  void sustainedWritesThatSlowToATrickleStopBeingBusy() {
    busySeconds(1000, SUSTAINED_BYTES);
    long busy = busySeconds(10_000, 1);
    assertTrue(busy <= SUSTAINED_BYTES / LEAK_BYTES_PER_SECOND, busy + " seconds");
  }

  @Test
  void aSearchEndsItAtOnceAndForAWhile() {
    assertEquals(1, busySeconds(1, SUSTAINED_BYTES));
    activity.searched();
    assertEquals(0, busySeconds(SEARCH_MEMORY.toSeconds() - 1, SUSTAINED_BYTES));
    assertEquals(1, busySeconds(1, SUSTAINED_BYTES));
  }
}
