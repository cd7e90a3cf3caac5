package org.infixsearch.pattern.automata;

/**
 * A deterministic automaton that reads framed UTF-8 from where a match would start, as a walk down
 * a suffix tree needs. States are not negative; a step may instead give {@link #ACCEPT}, {@link
 * #REJECT} or {@link #OVERFLOW}.
 *
 * @lucene.internal
 */
public interface ByteMachine {
  /** What was read is a match, whatever follows. */
  int ACCEPT = -1;

  /** No match begins with the bytes read. */
  int REJECT = -2;

  /** The machine has no room for the next state, so the walk must be given up. */
  int OVERFLOW = -3;

  /** Returns the state before any byte. */
  int start();

  /** Returns the state after one more byte, or one of the negative constants. */
  int step(int state, byte next);
}
