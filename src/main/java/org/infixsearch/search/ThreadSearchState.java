package org.infixsearch.search;

import java.util.function.LongPredicate;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.automata.Checker;
import org.infixsearch.pattern.automata.Dfa;
import org.infixsearch.pattern.automata.ResourceMeter;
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

  private final Plan plan;
  private final Deadline deadline;
  private final SoftCache<Checker> checker;
  private final Walks walks;
  private final LongPredicate reserve;
  private final BlockPrefilter prefilter;
  private final WitnessSampler witnesses = new WitnessSampler();
  private final SoftCache<PhraseScan> scan;
  private long heldBytes;
  private long reservedBytes = MEMORY_STEP;
  private boolean factorChosen;
  private @Nullable Walks factorWalks;
  private boolean estimatesPay = true;

  /** Makes the state for a plan. It asks {@code reserve} before it takes optional memory. */
  ThreadSearchState(Plan plan, Deadline deadline, LongPredicate reserve) {
    this.plan = plan;
    this.deadline = deadline;
    this.reserve = reserve;
    prefilter = BlockPrefilter.of(plan.hasFewLiterals() ? plan.lookup() : Lookup.EVERYTHING);
    checker = new SoftCache<>(() -> plan.newChecker(this));
    scan = new SoftCache<>(() -> new PhraseScan((Dfa) checker.get(), this));
    walks = new Walks(plan, this);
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

  /** Returns this thread's scan, for a plan that {@link Plan#checksByAutomaton}. */
  PhraseScan scan() {
    return scan.get();
  }

  /** Returns a substring of a document's values that is a match by itself, if one is found. */
  byte @Nullable [] witness(BytesRef values) {
    spend(checkCost(values.length) + Costs.DESCENT);
    return checker.get().witness(values);
  }

  long checkCost(long length) {
    return plan.checksByAutomaton() ? Costs.read(length) : Costs.readForLiterals(length);
  }

  /** Returns the walks of the whole pattern. */
  Walks walks() {
    return walks;
  }

  /**
   * Returns the walks of the plan's {@link Plan#factor factor}, or null if it has none or memory is
   * short.
   */
  @Nullable Walks factorWalks() {
    if (!factorChosen) {
      factorChosen = true;
      spend(Costs.STEP * plan.states());
      Plan factor = plan.factor();
      factorWalks = factor == null || !tryHold(factor.memory()) ? null : new Walks(factor, this);
    }
    return factorWalks;
  }

  /** Tells whether no segment has had to give up its {@link SegmentSearch#estimate}. */
  boolean estimatesPay() {
    return estimatesPay;
  }

  void estimateFailed() {
    estimatesPay = false;
  }
}
