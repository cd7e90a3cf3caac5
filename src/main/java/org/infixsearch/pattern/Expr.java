package org.infixsearch.pattern;

import java.util.ArrayList;
import java.util.List;

/**
 * A pattern in no particular syntax. It matches a value if it matches any part of it; a pattern for
 * whole values has anchors. Make them with the static methods, which keep them flat.
 */
sealed interface Expr {
  int UNBOUNDED = -1;

  Expr EMPTY = new Text("");
  Expr NOTHING = new Choice(List.of());
  Expr ANY_CHAR = new Chars(CharSet.ALL);
  Expr ANYTHING = new Repeat(ANY_CHAR, 0, UNBOUNDED);

  /** These very characters. */
  record Text(String text) implements Expr {}

  /** One character of a set. If case is ignored, the set already holds the variants. */
  record Chars(CharSet set) implements Expr {}

  record Sequence(List<Expr> items) implements Expr {}

  record Choice(List<Expr> branches) implements Expr {}

  record Repeat(Expr body, int min, int max) implements Expr {}

  /** The start or the end of the value. */
  enum Anchor implements Expr {
    START,
    END
  }

  /**
   * Anything within so many edits of a text.
   *
   * @param tight leaves out the stretches that start with an edit other than a deletion, which
   *     changes where the matches lie but not whether there is one
   */
  record Near(String text, int edits, boolean tight) implements Expr {}

  /** What an automaton accepts; it starts in state 0. */
  record Graph(List<State> states) implements Expr {
    record State(boolean accepts, List<Edge> edges) {}

    record Edge(CharSet set, int target) {}
  }

  static Expr chars(CharSet set) {
    return switch (set.size()) {
      case 0 -> NOTHING;
      case 1 ->
          Character.getType(set.first(0)) == Character.SURROGATE
              ? NOTHING
              : new Text(Character.toString(set.first(0)));
      default -> new Chars(set);
    };
  }

  static Expr sequence(Expr... items) {
    return sequence(List.of(items));
  }

  static Expr sequence(List<Expr> items) {
    List<Expr> flat = new ArrayList<>();
    StringBuilder run = new StringBuilder();
    for (Expr outer : items) {
      for (Expr item : outer.items()) {
        if (item instanceof Text(String text)) {
          run.append(text);
          continue;
        }
        if (!run.isEmpty()) {
          flat.add(new Text(run.toString()));
          run.setLength(0);
        }
        if (flat.isEmpty() || !ANYTHING.equals(item) || !ANYTHING.equals(flat.getLast())) {
          flat.add(item);
        }
      }
    }
    if (!run.isEmpty() || flat.isEmpty()) {
      flat.add(new Text(run.toString()));
    }
    return flat.size() == 1 ? flat.getFirst() : new Sequence(flat);
  }

  static Expr choice(List<Expr> branches) {
    List<Expr> flat = new ArrayList<>();
    for (Expr branch : branches) {
      flat.addAll(branch.branches());
    }
    return flat.size() == 1 ? flat.getFirst() : new Choice(flat);
  }

  static Expr repeat(Expr body, int min, int max) {
    if (max == 0 || EMPTY.equals(body)) {
      return EMPTY;
    }
    return (min == 1 && max == 1) || ANYTHING.equals(body) ? body : new Repeat(body, min, max);
  }

  /**
   * Returns the pattern for values that {@code expr} matches whole. Where a branch starts or ends
   * with "anything", that and the anchor cancel out, and what is left is the part to report.
   */
  static Expr whole(Expr expr) {
    List<Expr> branches = new ArrayList<>();
    for (Expr branch : expr.branches()) {
      List<Expr> items = new ArrayList<>(branch.items());
      boolean openStart = ANYTHING.equals(items.getFirst());
      boolean openEnd = ANYTHING.equals(items.getLast());
      items.addFirst(Anchor.START);
      items.addLast(Anchor.END);
      int from = openStart ? 2 : 0;
      int to = items.size() - (openEnd ? 2 : 0);
      branches.add(from < to ? sequence(items.subList(from, to)) : EMPTY);
    }
    return choice(branches);
  }

  /** Returns this as the items of a sequence. */
  default List<Expr> items() {
    return List.of(this);
  }

  /** Returns this as the branches of a choice. */
  default List<Expr> branches() {
    return List.of(this);
  }

  /** Tells whether this matches the empty string wherever it is tried. */
  default boolean isNullable() {
    return switch (this) {
      case Text(String text) -> text.isEmpty();
      case Chars chars -> false;
      case Sequence(List<Expr> items) -> items.stream().allMatch(Expr::isNullable);
      case Choice(List<Expr> branches) -> branches.stream().anyMatch(Expr::isNullable);
      case Repeat repeat -> repeat.min == 0 || repeat.body.isNullable();
      case Anchor anchor -> false;
      case Near near -> near.text.codePointCount(0, near.text.length()) <= near.edits;
      case Graph graph -> graph.states.getFirst().accepts;
    };
  }

  /** Returns about how many automaton states this takes; never more than an int holds. */
  default long stateCount() {
    long states =
        switch (this) {
          case Text(String text) -> Math.max(1, text.length());
          case Chars chars -> 1;
          case Sequence(List<Expr> items) -> items.stream().mapToLong(Expr::stateCount).sum();
          case Choice(List<Expr> branches) ->
              1 + branches.stream().mapToLong(Expr::stateCount).sum();
          case Repeat r ->
              r.body.stateCount() * Math.max(r.min + 1L, r.max) + Math.max(1, r.max - r.min);
          case Anchor anchor -> 1;
          case Near near -> 4L * near.text.length() * (near.edits + 1);
          case Graph graph -> graph.states.stream().mapToLong(s -> 1 + s.edges.size()).sum();
        };
    return Math.min(states, Integer.MAX_VALUE);
  }
}
