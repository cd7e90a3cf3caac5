package org.infixsearch.search;

import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.ByteMachine;
import org.infixsearch.pattern.Checker;
import org.infixsearch.pattern.Plan;
import org.infixsearch.pattern.Spare;
import org.jspecify.annotations.Nullable;

/**
 * What one thread needs to run a plan. It serves one segment after another, so that the automata
 * keep the states they have learnt.
 */
final class Worker {

  private static final int BYTES_PER_NANO_FOR_LITERALS = 4;

  private final Plan plan;
  private final Deadline deadline;
  private final Spare<Checker> checker;
  private final Spare<ByteMachine> walker;
  private int failedWalks;

  Worker(Plan plan, Deadline deadline) {
    this.plan = plan;
    this.deadline = deadline;

    checker = new Spare<>(() -> plan.newChecker(deadline));
    walker = new Spare<>(() -> plan.newWalker(deadline));
  }

  Plan plan() {
    return plan;
  }

  /** Sets whether the timeout may stop the work, which it may at first. */
  void setTimed(boolean timed) {
    deadline.setArmed(timed);
  }

  /** Notes work done, and throws if the search has timed out. */
  void spend(long cost) {
    deadline.accept((int) Math.min(cost, Integer.MAX_VALUE));
  }

  /** Tells whether any of a document's framed values matches. */
  boolean check(BytesRef values) {
    spend(checkCost(values.length));
    return checker.get().matches(values);
  }

  /** Returns a stretch of a document's values that proves a match, if one is found. */
  byte @Nullable [] witness(BytesRef values) {
    spend(checkCost(values.length) + Costs.DESCENT);
    return checker.get().witness(values);
  }

  long checkCost(long length) {
    return Costs.FETCH + (plan.checksByAutomaton() ? length : length / BYTES_PER_NANO_FOR_LITERALS);
  }

  ByteMachine walker() {
    return walker.get();
  }

  /** Returns what a walk may spend to save this much. Each one that fails halves that. */
  long walkBudget(long saving) {
    return saving >>> Math.min(1 + failedWalks, Long.SIZE - 1);
  }

  void walkFailed() {
    failedWalks++;
  }
}
