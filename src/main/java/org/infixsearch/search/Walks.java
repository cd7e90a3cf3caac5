package org.infixsearch.search;

import org.infixsearch.pattern.automata.ByteMachine;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.plan.SoftCache;
import org.infixsearch.tree.reader.FrozenTree;

/** One thread's walks of a pattern, tree after tree: their automaton, and how they have fared. */
final class Walks {
  private final ThreadSearchState threadState;
  private final SoftCache<ByteMachine> machine;
  private int failures;

  Walks(Plan plan, ThreadSearchState threadState) {
    this.threadState = threadState;
    machine = new SoftCache<>(() -> plan.newWalker(threadState));
  }

  /** Prepares a walk, in which each entry left in doubt counts as {@code doubtCost}. */
  TreeWalk begin(FrozenTree tree, long doubtCost) {
    return new TreeWalk(tree, machine.get(), threadState, doubtCost);
  }

  /**
   * Returns how much a walk may cost, given the cost of the alternative: half of that at first, and
   * halved once more for each walk that had to be given up.
   */
  long budget(long saving) {
    return saving >>> Math.min(1 + failures, Long.SIZE - 1);
  }

  void noteFailure() {
    failures++;
  }
}
