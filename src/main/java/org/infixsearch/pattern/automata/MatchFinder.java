package org.infixsearch.pattern.automata;

import java.util.function.IntPredicate;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.expression.Contexts;
import org.infixsearch.pattern.expression.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Finds a match of an {@link Nfa} that starts and ends only where the caller allows, in one pass
 * over a value. A position is an index into the array of the value's bytes. For use by one thread.
 *
 * @lucene.internal
 */
public final class MatchFinder {
  /** The bytes {@code [start, end)} of a value. */
  public record Match(int start, int end) {}

  /** About how many nanoseconds it takes to advance one state. */
  private static final int WORK_PER_STATE = 10;

  private final Nfa nfa;
  private final IntPredicate spend;

  // The states before and after a character, each with the start of its match.
  private final StateSet[] states;
  private final int[][] starts;

  /** Takes a function that is told of the nanoseconds spent, and returns false to give up. */
  public MatchFinder(Nfa nfa, IntPredicate spend) {
    this.nfa = nfa;
    this.spend = spend;
    states = new StateSet[] {new StateSet(nfa), new StateSet(nfa)};
    starts = new int[2][nfa.size()];
  }

  /** Returns the match that ends first, of those that start from {@code from} to {@code to}. */
  public @Nullable Match find(
      BytesRef value, int from, int to, IntPredicate canStart, IntPredicate canEnd) {
    int limit = value.offset + value.length;
    states[0].clear();
    for (int at = from, now = 0; at <= to || states[now].size() > 0; now ^= 1) {
      if (at <= to && canStart.test(at)) {
        add(now, nfa.start(), at, value, at);
        if (states[now].accepts() && canEnd.test(at)) {
          return new Match(at, at);
        }
      }
      if (at >= limit) {
        break;
      }
      int c = Utf8.at(value, at);
      at += Math.max(1, Utf8.sequenceLength(value.bytes[at]));
      StateSet following = states[now ^ 1];
      following.clear();
      for (int i = 0; i < states[now].size(); i++) {
        int state = states[now].get(i);
        if (nfa.set(state).contains(c)) {
          boolean accepted = following.accepts();
          add(now ^ 1, nfa.next(state), starts[now][i], value, at);
          if (!accepted && following.accepts() && canEnd.test(at)) {
            return new Match(starts[now][i], at);
          }
        }
      }
      if (following.size() > 0 && !spend.test(WORK_PER_STATE * following.size())) {
        break;
      }
    }
    return null;
  }

  private void add(int side, int state, int start, BytesRef value, int at) {
    int left = value.offset + value.length - at;
    int context =
        (at == value.offset ? Contexts.AT_START : nfa.after(Utf8.before(value, at)))
            & (left <= 0 ? Contexts.AT_END : nfa.before(Utf8.at(value, at), left == 1));
    int known = states[side].size();
    states[side].add(state, context);
    for (int i = known; i < states[side].size(); i++) {
      starts[side][i] = start;
    }
  }
}
