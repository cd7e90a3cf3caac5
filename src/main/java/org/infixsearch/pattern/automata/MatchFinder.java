package org.infixsearch.pattern.automata;

import java.util.function.IntPredicate;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Contexts;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.primitives.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Finds where an {@link Nfa} matches in a value, by simulating all candidate matches in parallel,
 * each with its start offset. For use by one thread.
 *
 * @lucene.internal
 */
public final class MatchFinder {
  /** The range {@code [start, end)} of a value. */
  public record Match(int start, int end) {}

  /** Used as the start offset of a candidate that is known to fail. */
  private static final int DOOMED = -1;

  private static final int NO_MATCH = Integer.MAX_VALUE;

  private final Nfa nfa;

  /** The characters that can start a match anywhere but at the start of the value. */
  private final CharSet openers;

  private StateSet current;
  private StateSet previous;

  // The start offset of the candidate in each state, ascending. The earliest start wins a state.
  private IntList starts = new IntList();
  private IntList previousStarts = new IntList();

  /** The start of the match that was found last. */
  private int matchStart;

  /** The states of the candidates left at the end of the last longest match. */
  private final IntList doomed = new IntList();

  public MatchFinder(Nfa nfa) {
    this.nfa = nfa;
    current = new StateSet(nfa);
    previous = new StateSet(nfa);
    current.addPossible(nfa.start, Contexts.ALL & ~Contexts.AT_START);
    CharSet.Builder first = new CharSet.Builder();
    for (int state : current.toArray()) {
      first.add(nfa.set(state));
    }
    openers = first.build();
  }

  /**
   * Returns the match that ends first, of those that start from {@code from} to {@code to}, and
   * start and end where the caller allows. A position is an index into the value's array.
   *
   * @param spend is told of the nanoseconds spent, and returns false to give up
   */
  public @Nullable Match find(
      BytesRef value,
      int from,
      int to,
      IntPredicate canStart,
      IntPredicate canEnd,
      IntPredicate spend) {
    clear();
    for (int at = from; at <= to || current.size() > 0; ) {
      if (at <= to && canStart.test(at)) {
        add(nfa.start, at, contextAt(value, at));
        if (current.accepts() && canEnd.test(at)) {
          return new Match(at, at);
        }
      }
      if (at >= value.offset + value.length) {
        break;
      }
      int c = Utf8.at(value, at);
      at += Math.max(1, Utf8.sequenceLength(value.bytes[at]));
      if (current.size() == 0) {
        current.clear();
      } else if (read(c, contextAt(value, at), false) && canEnd.test(at)) {
        return new Match(matchStart, at);
      } else if (current.size() > 0 && !spend.test(Nfa.WORK_PER_STATE * current.size())) {
        break;
      }
    }
    return null;
  }

  /**
   * Returns the leftmost-longest match within {@code [from, to)} that starts before {@code limit}
   * and is not empty.
   *
   * <p>To know that a match is the longest, a search may read far past its end, and the next search
   * could read all that again. But the candidates left at the end of a match are then known to
   * fail. They are carried into the next search, where a new candidate that reaches the same state
   * is dropped. That keeps the total time linear.
   *
   * @param resumes whether this search goes on from the end of the last match
   */
  @Nullable Match findLongest(String value, int from, int to, int limit, boolean resumes) {
    clear();
    for (int i = 0; resumes && i < doomed.size(); i++) {
      add(doomed.get(i), DOOMED, Contexts.ALL);
    }
    matchStart = NO_MATCH;
    int matchEnd = 0;
    for (int at = from; at < to && ((matchStart == NO_MATCH && at < limit) || hasHope()); ) {
      int c = value.codePointAt(at);
      if (matchStart == NO_MATCH && at < limit && (at == 0 || openers.contains(c))) {
        add(nfa.start, at, contextAt(value, at));
      }
      at += Character.charCount(c);
      if (current.size() == 0) {
        current.clear();
      } else if (read(c, contextAt(value, at), true)) {
        matchEnd = at;
        doomed.clear();
        for (int i = 0; i < current.size(); i++) {
          doomed.add(current.get(i));
        }
      }
    }
    return matchStart == NO_MATCH ? null : new Match(matchStart, matchEnd);
  }

  private int contextAt(BytesRef value, int at) {
    int left = value.offset + value.length - at;
    return (at == value.offset ? Contexts.AT_START : nfa.after(Utf8.before(value, at)))
        & (left <= 0 ? Contexts.AT_END : nfa.before(Utf8.at(value, at), left == 1));
  }

  private int contextAt(String value, int at) {
    int left = value.length() - at;
    return (at == 0 ? Contexts.AT_START : nfa.after(value.codePointBefore(at)))
        & (left == 0 ? Contexts.AT_END : nfa.before(value.codePointAt(at), left == 1));
  }

  private boolean hasHope() {
    return !starts.isEmpty() && starts.get(starts.size() - 1) != DOOMED;
  }

  private void clear() {
    current.clear();
    starts.clear();
  }

  private void add(int state, int start, int context) {
    current.add(state, context);
    while (starts.size() < current.size()) {
      starts.add(start);
    }
  }

  /**
   * Consumes {@code c} in every candidate, or in those that can still be {@code leftmost}, and
   * tells whether a match ends with it.
   */
  private boolean read(int c, int context, boolean leftmost) {
    StateSet states = current;
    current = previous;
    previous = states;
    IntList offsets = starts;
    starts = previousStarts;
    previousStarts = offsets;
    clear();
    for (int i = 0; i < states.size() && (!leftmost || offsets.get(i) <= matchStart); i++) {
      if (nfa.set(states.get(i)).contains(c)) {
        boolean accepted = current.accepts();
        add(nfa.next(states.get(i)), offsets.get(i), context);
        if (!accepted && current.accepts()) {
          matchStart = offsets.get(i);
        }
      }
    }
    return current.accepts();
  }
}
