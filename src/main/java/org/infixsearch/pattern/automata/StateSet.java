package org.infixsearch.pattern.automata;

import java.util.Arrays;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.primitives.IntList;

/**
 * The states that an {@link Nfa} is in, in the order they were reached. Only states that wait for a
 * character or an anchor are listed. Forks (epsilon transitions) are followed at once, and
 * acceptance is a flag.
 */
final class StateSet {
  private final Nfa nfa;
  private final IntList states = new IntList();
  private final IntList stack = new IntList();

  /** A state is in the set if its mark is the current one, so clearing takes no time. */
  private final int[] marks;

  private int mark = 1;

  StateSet(Nfa nfa) {
    this.nfa = nfa;
    marks = new int[nfa.size()];
  }

  void clear() {
    states.clear();
    if (++mark == Integer.MAX_VALUE) {
      Arrays.fill(marks, 0);
      mark = 1;
    }
  }

  /** Adds a state and its epsilon closure, passing the anchors that hold at this position. */
  void add(int first, boolean atStart, boolean atEnd) {
    add(first, atStart, atEnd, 0);
  }

  /**
   * Also passes the word boundaries that hold in any of these {@linkplain Expr.Boundary#context
   * contexts}.
   */
  void add(int first, boolean atStart, boolean atEnd, int contexts) {
    stack.add(first);
    while (!stack.isEmpty()) {
      int state = stack.removeLast();
      if (marks[state] == mark) {
        continue;
      }
      marks[state] = mark;
      int kind = nfa.kind(state);
      if (kind == Nfa.FORK) {
        for (int i = nfa.targetCount(state) - 1; i >= 0; i--) {
          stack.add(nfa.target(state, i));
        }
      } else if ((kind == Nfa.AT_START && atStart)
          || (kind == Nfa.AT_END && atEnd)
          || (kind == Nfa.BOUNDARY && nfa.boundary(state).holdsIn(contexts))) {
        stack.add(nfa.next(state));
      } else if (kind != Nfa.ACCEPT) {
        states.add(state);
      }
    }
  }

  boolean accepts() {
    return marks[Nfa.ACCEPTING_STATE] == mark;
  }

  int size() {
    return states.size();
  }

  int get(int index) {
    return states.get(index);
  }

  int[] toArray() {
    return states.toArray();
  }
}
