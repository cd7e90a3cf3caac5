package org.infixsearch.pattern.automata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.Transition;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Contexts;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Graph;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.PatternLimits;
import org.jspecify.annotations.Nullable;

/**
 * Converts to and from Lucene's automata over code points.
 *
 * @lucene.internal
 */
public final class LuceneAutomata {

  private LuceneAutomata() {}

  /** Returns an expression for what the automaton accepts, with no reference to the automaton. */
  public static Expr of(Automaton automaton) {
    Automaton live = Operations.removeDeadStates(automaton);
    List<Graph.Vertex> states = new ArrayList<>();
    Map<CharSet, CharSet> distinct = new HashMap<>();
    Transition transition = new Transition();
    for (int state = 0; state < live.getNumStates(); state++) {
      Map<Integer, CharSet.Builder> byTarget = new TreeMap<>();
      for (int left = live.initTransition(state, transition); left > 0; left--) {
        live.getNextTransition(transition);
        byTarget
            .computeIfAbsent(transition.dest, target -> new CharSet.Builder())
            .add(transition.min, Math.min(transition.max, Character.MAX_CODE_POINT));
      }
      List<Graph.Edge> edges = new ArrayList<>();
      byTarget.forEach(
          (target, set) ->
              edges.add(
                  new Graph.Edge(distinct.computeIfAbsent(set.build(), same -> same), target)));
      states.add(new Graph.Vertex(live.isAccept(state), List.copyOf(edges)));
    }
    return states.isEmpty() ? ExprFactory.NOTHING : new Graph(states);
  }

  /**
   * Returns the strings that an NFA matches whole, for Lucene's operations to work on. Word
   * boundaries, which only a normalizer can have put there, are taken to hold.
   */
  public static Automaton toAutomaton(Nfa nfa) {
    // State 0 is the start; state s + 1 is "the NFA's state s has just read its character".
    Automaton.Builder builder = new Automaton.Builder();
    for (int state = 0; state <= nfa.size(); state++) {
      builder.createState();
    }
    StateSet reached = new StateSet(nfa);
    long transitions = 0;
    for (int state = 0; state <= nfa.size(); state++) {
      if (state > 0 && nfa.kind(state - 1) != Nfa.CHARS) {
        continue;
      }
      int from = state == 0 ? nfa.start : nfa.next(state - 1);
      int before = state == 0 ? Contexts.AT_START : ~Contexts.AT_START;
      reached.clear();
      reached.addPossible(from, before & Contexts.AT_END);
      builder.setAccept(state, reached.accepts());
      reached.clear();
      reached.addPossible(from, before & Contexts.ALL & ~Contexts.AT_END);
      for (int i = 0; i < reached.size(); i++) {
        CharSet set = nfa.set(reached.get(i));
        for (int range = 0; range < set.rangeCount(); range++) {
          builder.addTransition(state, reached.get(i) + 1, set.first(range), set.last(range));
        }
        transitions += set.rangeCount();
        PatternLimits.checkStates(transitions);
      }
    }
    return Operations.removeDeadStates(builder.finish());
  }

  /** Returns the strings between two bounds, in the order of code points; null is no bound. */
  public static Automaton range(
      @Nullable String lower, @Nullable String upper, boolean includeLower, boolean includeUpper) {
    return Operations.intersection(
        lower == null ? Automata.makeAnyString() : beyond(lower, true, includeLower),
        upper == null ? Automata.makeAnyString() : beyond(upper, false, includeUpper));
  }

  /**
   * Returns the strings above or below a bound. State i has read the bound's first i code points.
   */
  private static Automaton beyond(String bound, boolean above, boolean included) {
    int[] points = bound.codePoints().toArray();
    int decided = points.length + 1;
    Automaton.Builder builder = new Automaton.Builder();
    for (int state = 0; state <= decided; state++) {
      builder.setAccept(builder.createState(), !above || state == decided);
    }
    builder.setAccept(points.length, included);
    for (int i = 0; i < points.length; i++) {
      builder.addTransition(i, i + 1, points[i]);
      int first = above ? points[i] + 1 : 0;
      int last = above ? Character.MAX_CODE_POINT : points[i] - 1;
      if (first <= last) {
        builder.addTransition(i, decided, first, last);
      }
    }
    if (above) {
      builder.addTransition(points.length, decided, 0, Character.MAX_CODE_POINT);
    }
    builder.addTransition(decided, decided, 0, Character.MAX_CODE_POINT);
    return builder.finish();
  }
}
