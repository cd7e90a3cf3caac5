package org.infixsearch.search;

import java.util.function.LongPredicate;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.automata.ByteMachine;
import org.infixsearch.pattern.automata.Checker;
import org.infixsearch.pattern.automata.ResourceMeter;
import org.infixsearch.pattern.automata.TextBatch;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.plan.SoftCache;
import org.jspecify.annotations.Nullable;

/**
 * One thread's state for running a plan: its automata, its deadline and its memory. It is reused
 * from segment to segment, so that the lazily built automata keep their states, and what the
 * filters and witnesses have taught is kept too.
 */
final class ThreadSearchState implements ResourceMeter {
  /** Memory is reserved in steps of this size, and the first step is free. */
  private static final int MEMORY_STEP = 16 << 10;

  private static final int BYTES_PER_NANO_FOR_LITERALS = 4;

  private final Plan plan;
  private final Deadline deadline;
  private final SoftCache<Checker> checker;
  private final SoftCache<ByteMachine> walker;
  private final LongPredicate reserve;
  private final BlockPrefilter prefilter;
  private final WitnessSampler witnesses = new WitnessSampler();
  private @Nullable TextBatch batch;
  private long heldBytes;
  private long reservedBytes = MEMORY_STEP;
  private int failedWalks;
  private boolean estimatesPay = true;

  /** Makes the state for a plan. It asks {@code reserve} before it takes optional memory. */
  ThreadSearchState(Plan plan, Deadline deadline, LongPredicate reserve) {
    this.plan = plan;
    this.deadline = deadline;
    this.reserve = reserve;
    prefilter = BlockPrefilter.of(plan.hasFewLiterals() ? plan.lookup() : Lookup.EVERYTHING);
    checker = new SoftCache<>(() -> plan.newChecker(this));
    walker = new SoftCache<>(() -> plan.newWalker(this));
  }

  Plan plan() {
    return plan;
  }

  BlockPrefilter prefilter() {
    return prefilter;
  }

  WitnessSampler witnesses() {
    return witnesses;
  }

  Deadline deadline() {
    return deadline;
  }

  @Override
  public void spend(long nanos) {
    deadline.spend(nanos);
  }

  @Override
  public boolean tryHold(long bytes) {
    long lacking = heldBytes + bytes - reservedBytes;
    if (lacking > 0) {
      long more = Math.ceilDiv(lacking, MEMORY_STEP) * MEMORY_STEP;
      if (!reserve.test(more)) {
        return false;
      }
      reservedBytes += more;
    }
    heldBytes += bytes;
    return true;
  }

  /** Notes that bytes are no longer held. They stay reserved, for the next tree. */
  void release(long bytes) {
    heldBytes -= bytes;
  }

  /** Tells whether any of a document's framed values matches. */
  boolean check(BytesRef values) {
    spend(checkCost(values.length));
    return checker.get().matches(values);
  }

  /** Returns this thread's batch, after emptying it. */
  TextBatch emptyBatch() {
    if (batch == null) {
      batch = new TextBatch();
    }
    batch.clear();
    return batch;
  }

  /**
   * Returns a bit for each document of a batch, set if it matches.
   *
   * @param fetched how many documents were looked at to fill it
   */
  long checkAll(TextBatch texts, int fetched) {
    spend((long) Costs.FETCH * fetched + texts.length());
    return checker.get().matchAll(texts);
  }

  /** Returns a substring of a document's values that is a match by itself, if one is found. */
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

  /**
   * Returns how much a tree walk may cost, given the cost of the alternative: half of that at
   * first, and half as much again after each walk that had to be given up.
   */
  long walkBudget(long saving) {
    return saving >>> Math.min(1 + failedWalks, Long.SIZE - 1);
  }

  void walkFailed() {
    failedWalks++;
  }

  /** Tells whether no segment has had to give up its {@link SegmentSearch#estimate}. */
  boolean estimatesPay() {
    return estimatesPay;
  }

  void estimateFailed() {
    estimatesPay = false;
  }
}
