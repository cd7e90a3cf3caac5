package org.infixsearch.testing;

import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;

/**
 * Matches what Lucene's parser made of a regular expression, straight from the definition of each
 * operator. Lucene's automata serve only for the leaves, as it cannot determinize every whole.
 *
 * <p>A <em>relation</em> has a word for each place in the value, with a bit for each place at which
 * a match from there can end. So a value has fewer than 64 code points.
 */
public final class NaiveRegexp {
  private final int[] value;
  private final boolean ignoreCase;

  private NaiveRegexp(String value, boolean ignoreCase) {
    this.value = value.codePoints().toArray();
    this.ignoreCase = ignoreCase;
  }

  public static boolean matches(RegExp regexp, String value, boolean ignoreCase) {
    NaiveRegexp naive = new NaiveRegexp(value, ignoreCase);
    return (naive.relation(regexp)[0] >>> naive.value.length & 1) != 0;
  }

  private long[] relation(RegExp regexp) {
    if (regexp.exp1 == null) {
      return leaf(regexp);
    }
    long[] first = relation(regexp.exp1);
    return switch (regexp.kind) {
      case REGEXP_UNION -> either(first, relation(regexp.exp2));
      case REGEXP_INTERSECTION -> not(either(not(first), not(relation(regexp.exp2))));
      case REGEXP_CONCATENATION -> then(first, relation(regexp.exp2));
      case REGEXP_OPTIONAL -> repeat(first, 0, 1);
      case REGEXP_REPEAT -> repeat(first, 0, Integer.MAX_VALUE);
      case REGEXP_REPEAT_MIN -> repeat(first, regexp.min, Integer.MAX_VALUE);
      case REGEXP_REPEAT_MINMAX -> repeat(first, regexp.min, regexp.max);
      default -> not(first);
    };
  }

  private long[] leaf(RegExp regexp) {
    Automaton automaton = Operations.determinize(regexp.toAutomaton(), Integer.MAX_VALUE);
    long[] ends = new long[value.length + 1];
    for (int start = 0; start <= value.length && automaton.getNumStates() > 0; start++) {
      int state = 0;
      for (int at = start; state >= 0; at++) {
        ends[start] |= automaton.isAccept(state) ? 1L << at : 0;
        state = at < value.length ? step(automaton, state, value[at]) : -1;
      }
    }
    return ends;
  }

  /** In a leaf, all cases of a character that lead anywhere lead to the same state. */
  private int step(Automaton automaton, int state, int codePoint) {
    int next = automaton.step(state, codePoint);
    for (int variant : ignoreCase ? Cases.variants(codePoint) : new int[0]) {
      next = Math.max(next, automaton.step(state, variant));
    }
    return next;
  }

  /** More repetitions than there are places can only add empty ones. */
  private long[] repeat(long[] body, int min, int max) {
    long[] ends = new long[body.length];
    long[] power = new long[body.length];
    for (int at = 0; at < power.length; at++) {
      power[at] = 1L << at;
    }
    for (int times = 0; times <= Math.min(max, body.length); times++) {
      ends = times >= Math.min(min, body.length) ? either(ends, power) : ends;
      power = then(power, body);
    }
    return ends;
  }

  private static long[] then(long[] first, long[] second) {
    long[] ends = new long[first.length];
    for (int start = 0; start < ends.length; start++) {
      for (long left = first[start]; left != 0; left &= left - 1) {
        ends[start] |= second[Long.numberOfTrailingZeros(left)];
      }
    }
    return ends;
  }

  private static long[] either(long[] first, long[] second) {
    long[] ends = first.clone();
    for (int start = 0; start < ends.length; start++) {
      ends[start] |= second[start];
    }
    return ends;
  }

  private static long[] not(long[] relation) {
    long[] ends = new long[relation.length];
    for (int start = 0; start < ends.length; start++) {
      ends[start] = ~relation[start] & (-1L << start) & (-1L >>> -ends.length);
    }
    return ends;
  }
}
