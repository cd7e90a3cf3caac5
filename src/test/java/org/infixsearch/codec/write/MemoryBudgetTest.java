package org.infixsearch.codec.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** One thread plays every builder here, so a lease that had to wait would never return. */
@Timeout(300)
class MemoryBudgetTest {
  private static final long LIMIT = 64 << 20;

  private final MemoryBudget budget = new MemoryBudget(LIMIT);

  @Test
  void aFlushDoesNotWaitWhileMergesHoldAllThatTheyMay() throws IOException {
    try (MemoryBudget.Lease merge = budget.leaseForMerge(LIMIT, () -> {})) {
      assertThrows(
          IOException.class,
          () ->
              budget.leaseForMerge(
                  1,
                  () -> {
                    throw new IOException("had to wait");
                  }));
      try (MemoryBudget.Lease first = budget.leaseForFlush(LIMIT, 1);
          MemoryBudget.Lease second = budget.leaseForFlush(1, 1)) {
        assertEquals(LIMIT, merge.memory() + first.memory() + second.memory());
      }
      assertNull(budget.leaseForFlush(LIMIT, LIMIT / 2), "only the merge's slot would do");
    }
    try (MemoryBudget.Lease flush = budget.leaseForFlush(LIMIT, LIMIT / 2)) {
      assertNotNull(flush);
    }
    assertEquals(1, budget.freeLargeSlots());
  }

  @Test
  void heapIsUsedAgainToldToTheListenerAndGivenBackWhenIdle() {
    AtomicLong held = new AtomicLong();
    budget.setListener(held::addAndGet);
    Workspace first = buildATree();
    assertTrue(held.get() > 0);
    assertEquals(first.heapBytes(), held.get());

    budget.releaseIdle(Duration.ofDays(1));
    assertSame(first, buildATree());
    assertEquals(first.heapBytes(), held.get());

    budget.releaseIdle(Duration.ZERO);
    assertEquals(0, held.get());
    assertNotSame(first, buildATree());
  }

  @Test
  void theWorkspaceOfAFailedBuildIsDropped() {
    AtomicLong held = new AtomicLong();
    budget.setListener(held::addAndGet);
    Workspace first = buildATree();
    budget.leaseForFlush(1000, 1).close();
    assertEquals(0, held.get());
    assertNotSame(first, buildATree());
  }

  @Test
  void growthIsToldToTheListenerBeforeTheTreeIsDone() {
    AtomicLong held = new AtomicLong();
    budget.setListener(held::addAndGet);
    try (MemoryBudget.Lease lease = budget.leaseForFlush(1000, 1)) {
      lease.workspace().tree().start(400_000, 6);
      lease.chargeGrowth();
      assertTrue(held.get() > 1_000_000);
      assertEquals(lease.workspace().heapBytes(), held.get());
    }
  }

  private Workspace buildATree() {
    try (MemoryBudget.Lease lease = budget.leaseForFlush(1000, 1)) {
      lease.workspace().tree().start(100, 6);
      lease.workspace().tree().add(new BytesRef("banana"));
      lease.succeeded();
      return lease.workspace();
    }
  }
}
