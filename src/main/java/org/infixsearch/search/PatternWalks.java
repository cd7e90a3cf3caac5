package org.infixsearch.search;

import java.io.IOException;
import org.infixsearch.pattern.automata.ByteMachine;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.plan.SoftCache;
import org.infixsearch.search.Candidates.Places;
import org.jspecify.annotations.Nullable;

/**
 * One thread's walks of a whole pattern, tree after tree. A walk may cost half of what it would
 * save. The trees of a field are much alike, so each walk that is given up halves that again.
 */
final class PatternWalks {
  private final ThreadSearchState threadState;
  private final Plan plan;
  private final SoftCache<ByteMachine> machine;
  private int failures;

  PatternWalks(Plan plan, ThreadSearchState threadState) {
    this.plan = plan;
    this.threadState = threadState;
    machine = new SoftCache<>(() -> plan.newWalker(threadState));
  }

  /**
   * Prepares a walk of a tree. It never finishes if the pattern does not suit a walk, or if reading
   * the candidates is quicker than building the automaton.
   *
   * @param checkCost that of reading one entry
   */
  Walk begin(CandidateLister lister, Candidates candidates, long checkCost) {
    boolean pays =
        candidates instanceof Candidates.Everything
            || candidates.size() * checkCost > plan.states() * Costs.AUTOMATON_STATE;
    return new Walk(
        lister,
        pays && plan.isWalkable()
            ? new TreeWalk(lister.tree(), machine.get(), threadState, checkCost)
            : null);
  }

  /** A walk of one tree. */
  final class Walk implements AutoCloseable {
    private final CandidateLister lister;
    private final @Nullable TreeWalk walk;
    private boolean finished;

    private Walk(CandidateLister lister, @Nullable TreeWalk walk) {
      this.lister = lister;
      this.walk = walk;
    }

    /** Walks on for as long as that pays, and returns the hits if it gets to the end. */
    @Nullable BlockHits tryToSave(long saving) throws IOException {
      long budget = Math.max(saving, Costs.SHORT_WALK) >>> Math.min(1 + failures, Long.SIZE - 1);
      if (walk == null || !walk.run(budget)) {
        return null;
      }
      finished = true;
      return BlockHits.of(
          lister.list(Places.of(walk.accepted())), lister.list(Places.of(walk.doubtful())));
    }

    @Override
    public void close() {
      if (walk != null) {
        walk.release();
        failures += finished ? 0 : 1;
      }
    }
  }
}
