package org.infixsearch.search;

import java.io.IOException;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.automata.ByteMachine;
import org.infixsearch.pattern.automata.ResourceMeter;
import org.infixsearch.pattern.automata.SoftCache;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.tree.reader.FrozenTree;
import org.jspecify.annotations.Nullable;

/**
 * One thread's state for running a plan: its automata, its deadline and its memory. It is reused
 * from segment to segment, so that the lazily built automata keep their states, and what the
 * filters have taught is kept too.
 */
final class ThreadSearchState implements ResourceMeter {
  /** Memory is reserved in steps of this size, and the first step is free. */
  private static final int MEMORY_STEP = 16 << 10;

  private static final int MAX_SHAPE_FAILURES = 2;

  private final Plan plan;
  private final Deadline deadline;
  private final SoftCache<Predicate<BytesRef>> checker = new SoftCache<>();
  private final SoftCache<ByteMachine> walker = new SoftCache<>();
  private final LongPredicate reserve;
  private final BlockPrefilter prefilter;

  private final SoftCache<ShapeJudge> judge = new SoftCache<>();
  private long heldBytes;
  private long reservedBytes = MEMORY_STEP;

  private boolean estimatesPay = true;
  private @Nullable ThreadSearchState singleLines;

  /** In how many blocks in a row shapes have cost more than they saved. */
  private int shapeFailures;

  /** How many walks of the whole pattern have been given up. */
  private int walkFailures;

  /** The most that one of those would have saved. */
  private long largestFailure;

  /** Makes the state for a plan. It asks {@code reserve} before it takes optional memory. */
  ThreadSearchState(Plan plan, Deadline deadline, LongPredicate reserve) {
    this.plan = plan;
    this.deadline = deadline;
    this.reserve = reserve;
    prefilter = BlockPrefilter.of(plan.hasFewLiterals() ? plan.lookup() : Lookup.All.EVERYTHING);
  }

  Plan plan() {
    return plan;
  }

  /** Returns the state for a tree: that of a simpler plan, if the tree has no line break. */
  ThreadSearchState forTree(FrozenTree tree) throws IOException {
    Plan simpler = plan.forSingleLines();
    if (simpler == null || tree.find(new BytesFinder(new byte[] {'\n'})) != null) {
      return this;
    }
    if (singleLines == null) {
      singleLines = new ThreadSearchState(simpler, deadline, reserve);
    }
    return singleLines;
  }

  BlockPrefilter prefilter() {
    return prefilter;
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
    return checker.get(() -> plan.newChecker(this)).test(values);
  }

  ShapeJudge judge() {
    return judge.get(() -> new ShapeJudge(plan, this));
  }

  /** Tells whether to ask a block's shapes. The blocks of a field are much alike. */
  boolean shapesPay() {
    return shapeFailures < MAX_SHAPE_FAILURES;
  }

  void noteShapes(boolean paid) {
    shapeFailures = paid ? 0 : shapeFailures + 1;
  }

  long checkCost(long length) {
    return plan.checksByAutomaton() ? Costs.read(length) : Costs.readForLiterals(length);
  }

  /** Returns the automaton that walks a tree for the whole pattern. */
  ByteMachine walker() {
    return walker.get(() -> plan.newWalker(this));
  }

  /**
   * Returns what a walk may cost: half of what it would save. The trees of a field are much alike,
   * so each walk that was given up halves that again, unless far more is at stake now.
   */
  long walkBudget(long saving) {
    int failures = saving / 4 > largestFailure ? 0 : walkFailures;
    return Math.max(saving, Costs.SHORT_WALK) >>> Math.min(1 + failures, Long.SIZE - 1);
  }

  void walkFailed(long saving) {
    walkFailures++;
    largestFailure = Math.max(largestFailure, saving);
  }

  /** Tells whether no segment has had to give up its {@link SegmentSearch#estimate}. */
  boolean estimatesPay() {
    return estimatesPay;
  }

  void estimateFailed() {
    estimatesPay = false;
  }
}
