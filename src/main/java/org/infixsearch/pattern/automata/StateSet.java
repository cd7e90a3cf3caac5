package org.infixsearch.pattern.automata;

import java.util.Arrays;
import org.infixsearch.pattern.expression.Contexts;
import org.infixsearch.primitives.IntList;

/**
 * The states that an {@link Nfa} is in, in the order they were reached. Only states that wait for a
 * character or at a boundary are listed. Forks (epsilon transitions) are followed at once, and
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

  /**
   * Adds a state and its epsilon closure, at a position that has one of these {@link Contexts}. A
   * boundary that holds in only some of them waits until more is known.
   */
  void add(int first, int contexts) {
    add(first, contexts, false);
  }

  /** Like {@link #add}, but passes every boundary that may hold. */
  void addPossible(int first, int contexts) {
    add(first, contexts, true);
  }

  private void add(int first, int contexts, boolean passIfPossible) {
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
      } else if (kind == Nfa.CHARS) {
        states.add(state);
      } else if (kind == Nfa.BOUNDARY && (nfa.contexts(state) & contexts) != 0) {
        if (passIfPossible || (contexts & ~nfa.contexts(state)) == 0) {
          stack.add(nfa.target(state, 0));
        } else {
          states.add(state);
        }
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
