package org.infixsearch.pattern.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Contexts;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.Expr.Graph;
import org.infixsearch.primitives.IntList;

/**
 * Compiles an expression to an {@link Nfa}, back to front: each method is given the state that
 * comes after its part, and returns the state where that part starts.
 *
 * @lucene.internal
 */
public final class NfaBuilder {
  /** About how many nanoseconds it takes to add a state. */
  private static final int WORK_PER_STATE = 50;

  private final Nfa nfa = new Nfa();
  private final ResourceMeter meter;
  private final boolean ignoreCase;
  private final Map<Integer, CharSet> singles = new HashMap<>();

  private NfaBuilder(boolean ignoreCase, ResourceMeter meter) {
    this.ignoreCase = ignoreCase;
    this.meter = meter;
  }

  public static Nfa build(Expr expr, boolean ignoreCase) {
    return build(expr, ignoreCase, ResourceMeter.UNLIMITED);
  }

  public static Nfa build(Expr expr, boolean ignoreCase, ResourceMeter meter) {
    NfaBuilder builder = new NfaBuilder(ignoreCase, meter);
    builder.nfa.start = builder.compile(expr, Nfa.ACCEPTING_STATE);
    return builder.nfa;
  }

  private int compile(Expr expr, int next) {
    meter.spend(WORK_PER_STATE);
    return switch (expr) {
      case Expr.Text(String text) -> text(text, next);
      case Expr.Chars(CharSet set) -> nfa.addChars(set, next);
      case Expr.Sequence(List<Expr> items) -> sequence(items, next);
      case Expr.Choice(List<Expr> branches) -> choice(branches, next);
      case Expr.Repeat repeat -> repeat(repeat, next);
      case Anchor anchor ->
          nfa.addBoundary(anchor == Anchor.START ? Contexts.AT_START : Contexts.AT_END, next);
      case Expr.Boundary boundary -> nfa.addBoundary(boundary, next);
      case Expr.Near near -> near(near, next);
      case Graph graph -> graph(graph, next);
    };
  }

  private int character(int c, int next) {
    meter.spend(WORK_PER_STATE);
    CharSet set =
        singles.computeIfAbsent(
            c, ignoreCase ? CaseFolding::variants : one -> CharSet.range(one, one));
    return nfa.addChars(set, next);
  }

  private int text(String text, int next) {
    int state = next;
    for (int at = text.length(); at > 0; at = text.offsetByCodePoints(at, -1)) {
      state = character(text.codePointBefore(at), state);
    }
    return state;
  }

  private int sequence(List<Expr> items, int next) {
    int state = next;
    for (Expr item : items.reversed()) {
      state = compile(item, state);
    }
    return state;
  }

  private int choice(List<Expr> branches, int next) {
    IntList targets = new IntList();
    List<int[]> texts = new ArrayList<>();
    for (Expr branch : branches) {
      if (branch instanceof Expr.Text(String text)) {
        texts.add((ignoreCase ? CaseFolding.fold(text) : text).codePoints().toArray());
      } else {
        targets.add(compile(branch, next));
      }
    }
    if (!texts.isEmpty()) {
      targets.add(trie(texts, next));
    }
    return nfa.addFork(targets.toArray());
  }

  /**
   * Builds a trie, so that a character activates one branch instead of thousands of alternatives.
   */
  private int trie(List<int[]> texts, int next) {
    texts.sort(Arrays::compare);
    // The targets of each trie node on the previous text's path. Later texts may add more.
    List<IntList> open = new ArrayList<>(List.of(new IntList()));
    int[] previous = {};
    for (int[] text : texts) {
      int shared = Arrays.mismatch(previous, text);
      closePrefixes(open, previous, shared < 0 ? text.length : shared);
      while (open.size() <= text.length) {
        open.add(new IntList(1));
      }
      open.getLast().add(next);
      previous = text;
    }
    closePrefixes(open, previous, 0);
    return nfa.addFork(open.getFirst().toArray());
  }

  private void closePrefixes(List<IntList> open, int[] text, int keptLength) {
    for (int length = text.length; length > keptLength; length--) {
      int rest = nfa.addFork(open.removeLast().toArray());
      open.getLast().add(character(text[length - 1], rest));
    }
  }

  private int repeat(Expr.Repeat repeat, int next) {
    int state = next;
    if (repeat.max() == Expr.UNBOUNDED) {
      state = nfa.add(Nfa.FORK, 0);
      nfa.setTargets(state, compile(repeat.body(), state), next);
    }
    for (int optional = repeat.max() - repeat.min(); optional > 0; optional--) {
      state = nfa.addFork(compile(repeat.body(), state), next);
    }
    for (int required = repeat.min(); required > 0; required--) {
      state = compile(repeat.body(), state);
    }
    return state;
  }

  /** The Levenshtein automaton: a row of states for each number of edits spent. */
  private int near(Expr.Near near, int next) {
    int[] text = near.text().codePoints().toArray();
    int[] oneMoreSpent = null;
    int[] tightStarts = new int[near.tight() ? near.edits() + 1 : 0];
    for (int spent = near.edits(); spent >= 0; spent--) {
      int[] row = new int[text.length + 1];
      for (int i = text.length; i >= 0; i--) {
        IntList ways = new IntList();
        ways.add(i == text.length ? next : character(text[i], row[i + 1]));
        if (near.tight() && i == spent) {
          tightStarts[spent] = ways.get(0);
        }
        if (oneMoreSpent != null) {
          ways.add(nfa.addChars(CharSet.ALL, oneMoreSpent[i])); // An insertion.
          if (i < text.length) {
            ways.add(nfa.addChars(CharSet.ALL, oneMoreSpent[i + 1])); // A substitution.
            ways.add(oneMoreSpent[i + 1]); // A deletion.
          }
          if (near.transpositions() && i + 1 < text.length) {
            ways.add(character(text[i + 1], character(text[i], oneMoreSpent[i + 2])));
          }
        }
        row[i] = nfa.addFork(ways.toArray());
      }
      oneMoreSpent = row;
    }
    return near.tight() || oneMoreSpent == null ? nfa.addFork(tightStarts) : oneMoreSpent[0];
  }

  private int graph(Graph graph, int next) {
    boolean endsPattern =
        nfa.kind(next) == Nfa.BOUNDARY
            && nfa.contexts(next) == Contexts.AT_END
            && nfa.target(next, 0) == Nfa.ACCEPTING_STATE;
    int first = nfa.size();
    graph.states().forEach(state -> nfa.add(Nfa.FORK, 0));
    for (int number = 0; number < graph.states().size(); number++) {
      Graph.Vertex state = graph.states().get(number);
      IntList targets = new IntList();
      for (Graph.Edge edge : state.edges()) {
        meter.spend(WORK_PER_STATE);
        CharSet set = ignoreCase ? CaseFolding.withVariants(edge.set()) : edge.set();
        targets.add(nfa.addChars(set, first + edge.target()));
      }
      if (state.accepts()) {
        // If all that can follow is accepted too, there is no need to read on to the end.
        boolean settled = state.edges().contains(new Graph.Edge(CharSet.ALL, number));
        targets.add(endsPattern && settled ? Nfa.ACCEPTING_STATE : next);
      }
      nfa.setTargets(first + number, targets.toArray());
    }
    return first;
  }
}
