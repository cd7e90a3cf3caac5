package org.infixsearch.pattern.automata;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Contexts;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.primitives.IntList;

/**
 * A Thompson NFA over code points. Its size is linear in the pattern's, unlike that of Lucene's
 * automata, which have no epsilon transitions. Once built it is safe to share.
 *
 * @lucene.internal
 */
public final class Nfa {
  // The kinds of state. A BOUNDARY, which may be an anchor, tests the context and reads nothing.
  static final int CHARS = 0;
  static final int FORK = 1;
  static final int BOUNDARY = 2;
  static final int ACCEPT = 3;

  /** The one state of kind {@link #ACCEPT}. */
  static final int ACCEPTING_STATE = 0;

  /** About how many nanoseconds it takes to advance one state. */
  static final int WORK_PER_STATE = 10;

  private static final int KIND_BITS = 2;

  /**
   * One int per state: its kind in the low bits, and its next state or its offset in {@link #forks}
   * in the high bits.
   */
  private final IntList states = new IntList();

  private final List<CharSet> sets = new ArrayList<>();
  private final Set<CharSet> distinctSets = new HashSet<>();

  /**
   * For each fork, the number of its targets, and for each boundary its contexts; then the targets.
   */
  private final IntList forks = new IntList();

  /** Is empty unless a boundary tests for them, so that no other automaton tells them apart. */
  private CharSet wordChars = CharSet.NONE;

  /** Is set last, by the builder. */
  int start;

  Nfa() {
    add(ACCEPT, 0);
  }

  int add(int kind, int next) {
    states.add((next << KIND_BITS) | kind);
    sets.add(CharSet.NONE);
    return states.size() - 1;
  }

  int addChars(CharSet set, int next) {
    int state = add(CHARS, next);
    sets.set(state, set);
    distinctSets.add(set);
    return state;
  }

  int addBoundary(Expr.Boundary boundary, int next) {
    wordChars = boundary.testsWords() ? Words.CHARS : wordChars;
    distinctSets.add(boundary.testsWords() ? wordChars : CharSet.LINE_BREAK);
    return addBoundary(boundary.contexts(), next);
  }

  int addBoundary(int contexts, int next) {
    forks.add(contexts, next);
    return add(BOUNDARY, forks.size() - 2);
  }

  /** Returns the {@link Contexts} in which a boundary leads on to its one {@link #target}. */
  int contexts(int boundary) {
    return forks.get(next(boundary));
  }

  CharSet wordChars() {
    return wordChars;
  }

  /** Returns the contexts that follow a character. */
  int after(int c) {
    return c == '\n'
        ? Contexts.AFTER_LINE_BREAK
        : wordChars.contains(c) ? Contexts.AFTER_WORD : Contexts.AFTER_OTHER;
  }

  /** Returns the contexts that precede a character, which may be the last of its value. */
  int before(int c, boolean last) {
    if (c == '\n') {
      return last ? Contexts.BEFORE_FINAL_LINE_BREAK : Contexts.BEFORE_INNER_LINE_BREAK;
    }
    return wordChars.contains(c) ? Contexts.BEFORE_WORD : Contexts.BEFORE_OTHER;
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

  /** Built on first use, since that means a pass over Unicode. */
  private static final class Words {
    static final CharSet CHARS = CharSet.where(Expr.Boundary::isWordChar);
  }
}
