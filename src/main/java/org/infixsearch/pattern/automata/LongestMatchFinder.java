package org.infixsearch.pattern.automata;

import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Contexts;
import org.infixsearch.primitives.IntList;

/**
 * Finds the leftmost-longest matches of an {@link Nfa} in a value, by simulating all candidate
 * matches in parallel, each with its start offset. For use by one thread.
 *
 * <p>To know that a match is the longest, a search may read far past its end, and the next search
 * could read all that again. But the candidates left at the end of a match are then known to fail.
 * They are carried into the next search, where a new candidate that reaches the same state is
 * dropped. That keeps the total time linear.
 */
final class LongestMatchFinder {
  /** Used as the start offset of a candidate that is known to fail. */
  private static final int DOOMED = -1;

  private final Nfa nfa;

  /** The characters that can start a match anywhere but at the start of the value. */
  private final CharSet openers;

  private StateSet current;
  private StateSet following;

  // The start offset of the candidate in each state, ascending. The earliest start wins a state.
  private IntList starts = new IntList();
  private IntList followingStarts = new IntList();

  private int matchStart;
  private int matchEnd;

  /** The states of the candidates left at {@link #matchEnd}. */
  private final IntList doomed = new IntList();

  LongestMatchFinder(Nfa nfa) {
    this.nfa = nfa;
    current = new StateSet(nfa);
    following = new StateSet(nfa);
    current.addPossible(nfa.start(), Contexts.ALL & ~Contexts.AT_START);
    CharSet.Builder first = new CharSet.Builder();
    for (int state : current.toArray()) {
      first.add(nfa.set(state));
    }
    openers = first.build();
  }

  /** Forgets the last match, before a search that does not go on from its end. */
  void reset() {
    doomed.clear();
  }

  /** Returns the start of the match that was found last. */
  int start() {
    return matchStart;
  }

  /** Returns the end of the match that was found last. */
  int end() {
    return matchEnd;
  }

  /**
   * Finds the first match within {@code [from, to)} that starts before {@code limit} and is not
   * empty, and tells whether there is one.
   */
  boolean findFirst(String value, int from, int to, int limit) {
    matchStart = Integer.MAX_VALUE;
    current.clear();
    starts.clear();
    for (int i = 0; i < doomed.size(); i++) {
      current.add(doomed.get(i), Contexts.ALL);
      starts.add(DOOMED);
    }
    for (int at = from; at < to && ((!found() && at < limit) || hasHope()); ) {
      int c = value.codePointAt(at);
      if (!found() && at < limit && (at == 0 || openers.contains(c))) {
        current.add(nfa.start(), contextAt(value, at));
        while (starts.size() < current.size()) {
          starts.add(at);
        }
      }
      at += Character.charCount(c);
      if (current.size() > 0) {
        read(c, at, contextAt(value, at));
      } else {
        current.clear();
      }
    }
    return found();
  }

  private int contextAt(String value, int at) {
    int left = value.length() - at;
    return (at == 0 ? Contexts.AT_START : nfa.after(value.codePointBefore(at)))
        & (left == 0 ? Contexts.AT_END : nfa.before(value.codePointAt(at), left == 1));
  }

  private boolean hasHope() {
    return !starts.isEmpty() && starts.get(starts.size() - 1) != DOOMED;
  }

  private boolean found() {
    return matchStart != Integer.MAX_VALUE;
  }

  /**
   * Consumes {@code c}, which ends at offset {@code end}, in every candidate that can still be
   * leftmost.
   */
  private void read(int c, int end, int context) {
    following.clear();
    followingStarts.clear();
    for (int i = 0; i < current.size() && starts.get(i) <= matchStart; i++) {
      if (nfa.set(current.get(i)).contains(c)) {
        boolean accepted = following.accepts();
        following.add(nfa.next(current.get(i)), context);
        while (followingStarts.size() < following.size()) {
          followingStarts.add(starts.get(i));
        }
        if (!accepted && following.accepts()) {
          matchStart = starts.get(i);
          matchEnd = end;
        }
      }
    }
    if (following.accepts()) {
      doomed.clear();
      for (int i = 0; i < following.size(); i++) {
        doomed.add(following.get(i));
      }
    }
    StateSet spareStates = current;
    current = following;
    following = spareStates;
    IntList spareStarts = starts;
    starts = followingStarts;
    followingStarts = spareStarts;
  }
}
