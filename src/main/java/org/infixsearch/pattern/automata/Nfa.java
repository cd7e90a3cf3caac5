package org.infixsearch.pattern.automata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.primitives.IntList;

/**
 * A Thompson NFA over code points. Its size is linear in the pattern's, unlike that of Lucene's
 * automata, which have no epsilon transitions. Once built it is safe to share.
 *
 * @lucene.internal
 */
public final class Nfa {
  // The kinds of state. Each but FORK and ACCEPT has one next state.
  static final int CHARS = 0;
  static final int FORK = 1;
  static final int AT_START = 2;
  static final int AT_END = 3;
  static final int ACCEPT = 4;
  static final int BOUNDARY = 5;

  /** The one state of kind {@link #ACCEPT}. */
  static final int ACCEPTING_STATE = 0;

  private static final int KIND_BITS = 3;
  private static final CharSet NO_CHARS = CharSet.ALL.complement();

  /**
   * One int per state: its kind in the low bits, and its next state or its offset in {@link #forks}
   * in the high bits.
   */
  private final IntList states = new IntList();

  private final List<CharSet> sets = new ArrayList<>();
  private final Set<CharSet> distinctSets = new HashSet<>();

  /** For each fork, the number of its targets and then the targets. */
  private final IntList forks = new IntList();

  private final Map<Integer, Expr.Boundary> boundaries = new HashMap<>();

  private int start;

  Nfa() {
    add(ACCEPT, 0);
  }

  int add(int kind, int next) {
    states.add((next << KIND_BITS) | kind);
    sets.add(NO_CHARS);
    return states.size() - 1;
  }

  int addChars(CharSet set, int next) {
    int state = add(CHARS, next);
    sets.set(state, set);
    distinctSets.add(set);
    return state;
  }

  int addBoundary(Expr.Boundary boundary, int next) {
    int state = add(BOUNDARY, next);
    boundaries.put(state, boundary);
    return state;
  }

  boolean hasBoundaries() {
    return !boundaries.isEmpty();
  }

  /** Returns what a state of kind {@link #BOUNDARY} tests. */
  Expr.Boundary boundary(int state) {
    return Objects.requireNonNull(boundaries.get(state));
  }

  int addFork(int... targets) {
    return targets.length == 1 ? targets[0] : setTargets(add(FORK, 0), targets);
  }

  /**
   * Sets a fork's targets and returns the fork. In a loop, the fork is created before its targets.
   */
  int setTargets(int fork, int... targets) {
    states.set(fork, (forks.size() << KIND_BITS) | FORK);
    forks.add(targets.length);
    forks.addAll(targets);
    return fork;
  }

  void setStart(int state) {
    start = state;
  }

  int start() {
    return start;
  }

  int size() {
    return states.size();
  }

  int kind(int state) {
    return states.get(state) & ((1 << KIND_BITS) - 1);
  }

  int next(int state) {
    return states.get(state) >>> KIND_BITS;
  }

  /** Returns the characters that a state reads: none, unless its kind is {@link #CHARS}. */
  CharSet set(int state) {
    return sets.get(state);
  }

  Set<CharSet> distinctSets() {
    return distinctSets;
  }

  int targetCount(int fork) {
    return forks.get(next(fork));
  }

  int target(int fork, int index) {
    return forks.get(next(fork) + 1 + index);
  }
}
