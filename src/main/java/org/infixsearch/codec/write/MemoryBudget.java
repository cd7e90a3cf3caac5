package org.infixsearch.codec.write;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.ThreadInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * The heap that all tree builders in a process share, as a fixed number of <em>slots</em>. Each has
 * a {@link Workspace} that is used again and again, so that steady indexing allocates no large
 * arrays.
 *
 * <p>Three quarters of the budget are large slots, for merges. The rest are small slots that no
 * merge may take, so a flush never waits for a merge. A flush may borrow a large slot that is free.
 *
 * <p>An idle workspace is weakly held, so any garbage collection may take it. While there is a
 * listener it is kept until {@link #releaseIdle} instead.
 *
 * @lucene.internal
 */
public final class MemoryBudget {
  /** The smallest budget. */
  private static final long MIN_BYTES = 1 << 20;

  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** A large slot of this size makes the largest trees of logs. */
  private static final long AMPLE_LARGE_SLOT = 128L << 20;

  /** A small slot of this size makes one tree of a usual flush. */
  private static final long AMPLE_SMALL_SLOT = 32L << 20;

  /**
   * A flush's first estimate of heap assumes log text; random text takes this many times as much.
   */
  private static final int ESTIMATE_MARGIN = 12;

  private static final int POLL_MILLIS = 100;

  /** The budget of this process. */
  public static final MemoryBudget SHARED =
      new MemoryBudget(Math.max(MIN_BYTES, Runtime.getRuntime().maxMemory() / 10));

  private long limit;
  private List<Slot> small = List.of();
  private List<Slot> large = List.of();
  private int waitingMerges;
  private long held;
  private @Nullable LongConsumer listener;

  MemoryBudget(long limit) {
    setLimit(limit);
  }

  static long largeSlotBytes(long limit) {
    return (limit - limit / 4) / largeSlots(limit);
  }

  /** Lucene runs merges on up to half of the cores, and a flush may borrow a slot too. */
  private static int largeSlots(long limit) {
    return Math.clamp((limit - limit / 4) / AMPLE_LARGE_SLOT, 1, Math.max(2, CORES / 2));
  }

  /** Returns the budget in bytes. */
  public synchronized long limit() {
    return limit;
  }

  /** Sets the budget. Builders at work keep what they have until their tree is done. */
  public synchronized void setLimit(long bytes) {
    if (bytes < MIN_BYTES) {
      throw new IllegalArgumentException(
          "the memory budget must be at least " + MIN_BYTES + " bytes, but is " + bytes);
    }
    if (bytes == limit) {
      return;
    }
    releaseIdle(Duration.ZERO);
    limit = bytes;
    int smallSlots = Math.clamp(bytes / 4 / AMPLE_SMALL_SLOT, 2, Math.max(2, CORES));
    small = Stream.generate(() -> new Slot(bytes / 4 / smallSlots)).limit(smallSlots).toList();
    large =
        Stream.generate(() -> new Slot(largeSlotBytes(bytes))).limit(largeSlots(bytes)).toList();
    notifyAll();
  }

  /** Returns how many trees merges could start to build now. */
  synchronized int freeLargeSlots() {
    return (int) large.stream().filter(slot -> slot.lease == null).count();
  }

  /**
   * Sets what is told of each change in the heap that workspaces hold, or with null, removes it.
   */
  public synchronized void setListener(@Nullable LongConsumer newListener) {
    releaseIdle(Duration.ZERO);
    if (listener != null) {
      listener.accept(-held);
    }
    listener = newListener;
    if (listener != null) {
      listener.accept(held);
    }
  }

  /** Drops the workspaces that have been unused for at least {@code idle}. */
  public synchronized void releaseIdle(Duration idle) {
    long now = System.nanoTime();
    for (List<Slot> slots : List.of(small, large)) {
      slots.stream()
          .filter(slot -> slot.lease == null && now - slot.lastUsed >= idle.toNanos())
          .forEach(Slot::drop);
    }
  }

  /**
   * Waits for a large slot.
   *
   * @param estimatedBytes about how much heap the block will take
   * @param checkAborted called while waiting, to end the wait by throwing
   */
  synchronized Lease leaseForMerge(long estimatedBytes, IORunnable checkAborted)
      throws IOException {
    waitingMerges++;
    try {
      Slot slot;
      while ((slot = firstFree(large)) == null) {
        checkAborted.run();
        await();
      }
      return new Lease(slot, estimatedBytes, true);
    } finally {
      waitingMerges--;
    }
  }

  /**
   * Waits for a slot, but only for other flushes.
   *
   * @param estimatedBytes about how much heap the flush would take as one block
   * @param firstDocumentBytes how much its first document may take
   * @return null if that document needs a large slot, and merges have all of them
   */
  synchronized @Nullable Lease leaseForFlush(long estimatedBytes, long firstDocumentBytes) {
    while (true) {
      boolean needsLarge = firstDocumentBytes > Workspace.treeMemory(small.getFirst().memory);
      Slot freeSmall = needsLarge ? null : firstFree(small);
      Slot freeLarge = needsLarge || waitingMerges == 0 ? firstFree(large) : null;
      boolean wantsLarge = estimatedBytes * ESTIMATE_MARGIN > small.getFirst().memory;
      Slot slot = freeLarge != null && (wantsLarge || needsLarge) ? freeLarge : freeSmall;
      if (slot != null) {
        return new Lease(slot, estimatedBytes, false);
      }
      if (needsLarge
          && large.stream().allMatch(taken -> taken.lease != null && taken.lease.forMerge)) {
        return null;
      }
      await();
    }
  }

  private static @Nullable Slot firstFree(List<Slot> slots) {
    return slots.stream().filter(slot -> slot.lease == null).findFirst().orElse(null);
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private void await() {
    try {
      wait(POLL_MILLIS);
    } catch (InterruptedException e) {
      throw new ThreadInterruptedException(e);
    }
  }

  private final class Slot {
    final long memory;
    @Nullable Lease lease;
    Supplier<@Nullable Workspace> idleWorkspace = () -> null;
    long lastUsed = System.nanoTime();
    long charged;

    Slot(long memory) {
      this.memory = memory;
    }

    void charge(long bytes) {
      held += bytes - charged;
      if (listener != null && bytes != charged) {
        listener.accept(bytes - charged);
      }
      charged = bytes;
    }

    void drop() {
      idleWorkspace = () -> null;
      charge(0);
    }
  }

  /** A slot, held for building one block. It is given back before the block is written to disk. */
  final class Lease implements AutoCloseable {
    private final Slot slot;
    private final boolean forMerge;
    private final Workspace workspace;
    private boolean reusable;

    private Lease(Slot slot, long estimatedBytes, boolean forMerge) {
      this.slot = slot;
      this.forMerge = forMerge;
      workspace =
          Objects.requireNonNullElseGet(slot.idleWorkspace.get(), () -> new Workspace(slot.memory));
      slot.charge(Math.max(slot.charged, Math.min(estimatedBytes, slot.memory)));
      slot.lease = this;
    }

    Workspace workspace() {
      return workspace;
    }

    long memory() {
      return slot.memory;
    }

    /** Tells the listener if the workspace has grown past what it was told before. */
    void chargeGrowth() {
      long bytes = workspace.heapBytes();
      // Only the holder of the lease changes the charge, so it can be read without the lock.
      if (bytes > slot.charged) {
        synchronized (MemoryBudget.this) {
          slot.charge(bytes);
        }
      }
    }

    /** Notes that the work ended in order. After a failure, the workspace is not trusted again. */
    void succeeded() {
      reusable = true;
    }

    @Override
    public void close() {
      synchronized (MemoryBudget.this) {
        slot.lease = null;
        slot.lastUsed = System.nanoTime();
        Workspace kept = workspace;
        if (!reusable || !(small.contains(slot) || large.contains(slot))) {
          slot.drop();
        } else if (listener == null) {
          slot.idleWorkspace = new WeakReference<>(kept)::get;
          slot.charge(0);
        } else {
          slot.idleWorkspace = () -> kept;
          slot.charge(kept.heapBytes());
        }
        MemoryBudget.this.notifyAll();
      }
    }
  }
}
