package org.infixsearch.search;

import org.apache.lucene.util.BytesRef;

/**
 * Checks values against a weight's plan, within the search's time and memory. For use by one
 * thread. Where a timeout may not be thrown (see {@link Deadline}), nothing matches after it.
 *
 * @lucene.internal
 */
public final class ValueChecker {
  private final ThreadSearchState threadState;
  private boolean abandoned;

  ValueChecker(ThreadSearchState threadState) {
    this.threadState = threadState;
  }

  /** Tells whether any of some framed values matches. */
  public boolean matches(BytesRef values) {
    try {
      return !abandoned && threadState.check(values);
    } catch (Deadline.Expired e) {
      abandoned = true;
      return false;
    }
  }

  boolean isAbandoned() {
    return abandoned;
  }

  /** Returns about how many nanoseconds it takes to read and check {@code length} bytes. */
  long cost(int length) {
    return threadState.checkCost(length);
  }

  /** Counts a check of {@code length} bytes that the caller makes itself towards the timeout. */
  public void charge(int length) {
    spend(cost(length));
  }

  /** Counts the caller's own work towards the timeout, and tells whether it may go on. */
  public boolean spend(long nanos) {
    try {
      threadState.spend(abandoned ? 0 : nanos);
    } catch (Deadline.Expired e) {
      abandoned = true;
    }
    return !abandoned;
  }
}
