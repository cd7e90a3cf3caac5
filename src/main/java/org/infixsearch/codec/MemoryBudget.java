package org.infixsearch.codec;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.ThreadInterruptedException;

/**
 * The heap that all tree builders in a process share. Each leases its part for one tree at a time,
 * first come first served, and gets no more than an even share unless one document needs it.
 *
 * @lucene.internal
 */
public final class MemoryBudget {
  /** The smallest budget. */
  private static final long MIN_BYTES = 1 << 20;

  /** The budget of this process. */
  public static final MemoryBudget SHARED =
      new MemoryBudget(Math.max(MIN_BYTES, Runtime.getRuntime().maxMemory() / 4));

  /** Beyond this many builders, waiting is better than ever smaller trees. */
  private static final int MAX_SHARES = 8;

  private static final int POLL_MILLIS = 100;

  /**
   * How long to wait for leases that are only writing. Lucene pauses a large merge in a write until
   * smaller merges are done, so they must not wait for it without end.
   */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Deque<Lease> waiting = new ArrayDeque<>();
  private long limit;
  private long inUse;
  private int leases;
  private int building;

  MemoryBudget(long limit) {
    this.limit = limit;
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
    limit = bytes;
    notifyAll();
  }

  /** Returns how many bytes are leased. */
  public synchronized long inUse() {
    return inUse;
  }

  /**
   * Waits for a lease of at least {@code need} bytes, and of up to {@code want} if that is more.
   *
   * @param checkAborted called while waiting, to end the wait by throwing
   */
  synchronized Lease acquire(long need, long want, IORunnable checkAborted) throws IOException {
    Lease lease = new Lease();
    waiting.add(lease);
    try {
      long idleSince = System.nanoTime();
      while (true) {
        idleSince = building == 0 ? idleSince : System.nanoTime();
        long share = limit / Math.min(leases + waiting.size(), MAX_SHARES);
        long bytes = Math.max(need, Math.min(want, share));
        boolean fits = inUse + bytes <= limit || leases == 0;
        if (waiting.peek() == lease && (fits || System.nanoTime() - idleSince > PATIENCE_NANOS)) {
          lease.bytes = bytes;
          inUse += bytes;
          leases++;
          building++;
          return lease;
        }
        checkAborted.run();
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      throw new ThreadInterruptedException(e);
    } finally {
      waiting.remove(lease);
      notifyAll();
    }
  }

  /** A part of the budget, held for building one tree and then for writing it. */
  final class Lease implements AutoCloseable {
    private long bytes;
    private boolean writing;

    long bytes() {
      return bytes;
    }

    /** Gives back all but the heap that the finished bytes take. */
    void keepForWriting(long kept) {
      synchronized (MemoryBudget.this) {
        if (!writing) {
          building--;
          writing = true;
        }
        long returned = Math.max(0, bytes - kept);
        bytes -= returned;
        inUse -= returned;
        MemoryBudget.this.notifyAll();
      }
    }

    @Override
    public void close() {
      synchronized (MemoryBudget.this) {
        keepForWriting(0);
        leases--;
      }
    }
  }
}
