package org.infixsearch.opensearch.budget;

import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.core.common.unit.ByteSizeValue;

/**
 * The heap that one request's substring queries take on one shard. It is bounded, and charged to
 * the request circuit breaker, which bounds all requests together.
 *
 * <p>What a pattern needs is reserved when it is compiled, and too much refuses the request. That
 * depends on the request alone, so a refusal tells nothing of documents that the user may not see.
 * Memory that only speeds up a search is reserved as it runs; if none is left, the search goes on
 * without it. Highlights are reserved as they are written; they show only what the user may see.
 */
public final class RequestBudget {
  private static final String LABEL = "<substring_query>";

  /** Smaller patterns are not counted, just as other query types are not. */
  private static final long SMALL_PATTERN = 16 << 10;

  /** The breaker is charged in steps of this size, and not at all for the first. */
  private static final long STEP = 64 << 10;

  /** Optional memory may take {@code limit / OPTIONAL_SHARE} bytes on top of the limit. */
  private static final int OPTIONAL_SHARE = 4;

  /** Compiling all patterns, one after another, may take this many times the limit in all. */
  private static final int COMPILING_FACTOR = 4;

  private final CircuitBreaker breaker;
  private final Set<RequestBudget> toSweep;
  private final long limit;
  private final @Nullable BooleanSupplier isOver;
  private long required;
  private long optional;
  private long forValues;
  private long charged;
  private long compiling;
  private int threads = 1;
  private boolean breakerTripped;
  private volatile boolean profiled;
  private @Nullable CircuitBreakingException refusal;

  /**
   * Creates a budget, which is in {@code toSweep} while it has charged the breaker, to be closed at
   * the latest when {@code isOver} returns true. If {@code isOver} is null, the breaker is only
   * checked for room and nothing stays charged to it.
   */
  RequestBudget(
      CircuitBreaker breaker,
      Set<RequestBudget> toSweep,
      long limit,
      @Nullable BooleanSupplier isOver) {
    this.breaker = breaker;
    this.toSweep = toSweep;
    this.limit = limit;
    this.isOver = isOver;
  }

  /** Reserves memory for a pattern, or throws. After that it always throws: the request fails. */
  public void reserve(long bytes) {
    require(bytes < SMALL_PATTERN ? 0 : bytes, "use fewer patterns, or smaller ones");
  }

  /**
   * Reserves memory in which to compile a pattern. The sum over all patterns is limited too, which
   * bounds their time: OpenSearch builds queries before it starts a request's timeout, and cannot
   * cancel that. A clock would make the answer depend on the node's load.
   */
  public synchronized void reserveToCompile(long bytes) {
    reserve(bytes);
    compiling += bytes < SMALL_PATTERN ? 0 : bytes;
    if (compiling / COMPILING_FACTOR > limit) {
      throw refuse(
          tooLarge(
              compiling,
              "to compile one after another, over " + COMPILING_FACTOR + " times",
              "use fewer patterns, or simpler ones"));
    }
  }

  /** Reserves memory for highlights, or throws. If {@code bytes} is negative, gives it back. */
  public void reserveForHighlights(long bytes) {
    require(bytes, "highlight fewer hits, or set [number_of_fragments] or [max_analyzer_offset]");
  }

  private synchronized void require(long bytes, String advice) {
    if (refusal != null) {
      throw refusal;
    }
    try {
      if (required + bytes > limit) {
        throw tooLarge(required + bytes, "or more, over", advice);
      }
      if (bytes != 0) {
        charge(required + optional + bytes);
        required += bytes;
      }
    } catch (CircuitBreakingException e) {
      throw refuse(e);
    }
  }

  private CircuitBreakingException refuse(CircuitBreakingException reason) {
    refusal = reason;
    close();
    return reason;
  }

  /** Gives back what one call of {@link #reserveToCompile} took. */
  public synchronized void release(long bytes) {
    if (bytes >= SMALL_PATTERN && bytes <= required) {
      required -= bytes;
      charge(required + optional);
    }
  }

  /** Reserves what the threads beyond the first need to run a query of this size. */
  public synchronized void reserveForOtherThreads(long queryBytes) {
    // They share the compiled pattern, which is most of it.
    reserve((threads - 1) * queryBytes / 4);
  }

  /** Reserves memory that the caller can do without, and tells whether there was any. */
  synchronized boolean tryReserve(long bytes) {
    if (breakerTripped || optional + bytes > limit / OPTIONAL_SHARE) {
      return false;
    }
    try {
      charge(required + optional + bytes);
      optional += bytes;
      return true;
    } catch (CircuitBreakingException e) {
      breakerTripped = true;
      return false;
    }
  }

  /**
   * Counts the room in which each thread reads the longest value. That leaves less optional memory,
   * and less in the breaker for other requests. But it never refuses this one, as the value may be
   * that of a hidden document.
   */
  synchronized void holdForValue(long bytes) {
    long more = (threads * bytes - forValues) / STEP * STEP;
    if (more > 0 && isOver != null && refusal == null) {
      breaker.addWithoutBreaking(more);
      toSweep.add(this);
      forValues += more;
      optional += more;
      charged += more;
    }
  }

  private CircuitBreakingException tooLarge(long wanted, String comparison, String advice) {
    String message =
        "["
            + RequestBudgetRegistry.LIMIT.getKey()
            + "] the request's patterns on substring fields need ["
            + new ByteSizeValue(wanted)
            + "] of heap "
            + comparison
            + " the limit of ["
            + new ByteSizeValue(limit)
            + "]; "
            + advice;
    return new CircuitBreakingException(
        message, wanted, limit, CircuitBreaker.Durability.PERMANENT);
  }

  /** Sets what is charged to the breaker, which may refuse more by throwing. */
  private void charge(long total) {
    long more = total / STEP * STEP - charged;
    if (more > 0) {
      breaker.addEstimateBytesAndMaybeBreak(more, LABEL);
      toSweep.add(this);
    } else if (more < 0) {
      breaker.addWithoutBreaking(more);
    }
    charged += more;
    if (isOver == null && charged > 0) {
      charge(0);
      toSweep.remove(this);
    }
  }

  /** Gives everything back. */
  synchronized void close() {
    required = 0;
    optional = 0;
    forValues = 0;
    charge(0);
    toSweep.remove(this);
  }

  boolean isOver() {
    return isOver != null && isOver.getAsBoolean();
  }

  /** Takes note of how the search will run. */
  synchronized void prepare(int threads, boolean profiled) {
    this.threads = threads;
    this.profiled = profiled;
  }

  /** Tells whether the request asks for a profile, which not every version's searcher does. */
  public boolean isProfiled() {
    return profiled;
  }
}
