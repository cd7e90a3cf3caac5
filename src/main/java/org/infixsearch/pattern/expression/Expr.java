package org.infixsearch.pattern.expression;

import java.util.List;

/**
 * A pattern in no particular syntax. It matches a value if it matches any part of it; a pattern for
 * whole values has anchors. {@link ExprFactory} makes them.
 *
 * @lucene.internal
 */
public sealed interface Expr {
  int UNBOUNDED = -1;

  /** A literal string. */
  record Text(String text) implements Expr {
    /** Returns a text between quotation marks, as queries and plans print it. */
    public static String quote(String text) {
      return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
  }

  /** One character of a set. If case is ignored, the set already holds the variants. */
  record Chars(CharSet set) implements Expr {}

  /** The items, one after another. */
  record Sequence(List<Expr> items) implements Expr {}

  /** Any one of the branches; with no branches, it never matches. */
  record Choice(List<Expr> branches) implements Expr {}

  /** The body, from {@code min} to {@code max} times; {@code max} may be {@link #UNBOUNDED}. */
  record Repeat(Expr body, int min, int max) implements Expr {}

  /** The start or the end of the value. */
  enum Anchor implements Expr {
    START,
    END
  }

  /**
   * An empty match that depends on which of the characters on its two sides are word characters.
   */
  enum Boundary implements Expr {
    /** {@code \b}. */
    EDGE(0b0110),
    /** {@code \B}. */
    NO_EDGE(0b1001),
    /** {@code \<}. */
    WORD_START(0b0010),
    /** {@code \>}. */
    WORD_END(0b0100),
    /** What {@code grep -w} requires before a match. */
    NO_WORD_BEFORE(0b0011),
    /** What it requires after one. */
    NO_WORD_AFTER(0b0101);

    /**
     * From the lowest bit: no word character beside it, one only after it, one only before it,
     * both.
     */
    private final int contexts;

    Boundary(int contexts) {
      this.contexts = contexts;
    }

    /**
     * Returns one of four bits, for the place between two characters. An end of the value is no
     * word character.
     */
    public static int context(boolean wordBefore, boolean wordAfter) {
      return 1 << ((wordBefore ? 2 : 0) + (wordAfter ? 1 : 0));
    }

    /** Tells whether this holds in any of some {@linkplain #context contexts}. */
    public boolean holdsIn(int someContexts) {
      return (contexts & someContexts) != 0;
    }

    /** Tells whether a code point is a letter, a digit, a combining mark or the underscore. */
    public static boolean isWordChar(int c) {
      return switch (Character.getType(c)) {
        // These two follow a symbol, to say whether it is drawn as text or as an emoji.
        case Character.NON_SPACING_MARK -> c != 0xFE0E && c != 0xFE0F;
        case Character.COMBINING_SPACING_MARK, Character.ENCLOSING_MARK -> true;
        default -> c == '_' || Character.isAlphabetic(c) || Character.isDigit(c);
      };
    }
  }

  /**
   * Any string within {@code edits} edits (Levenshtein distance) of a text.
   *
   * @param transpositions whether swapping two neighbours is one edit. As in Lucene, a swapped pair
   *     is not edited again
   * @param tight excludes the matches that start with an edit other than a deletion, which changes
   *     where the matches lie but not whether there is one
   */
  record Near(String text, int edits, boolean transpositions, boolean tight) implements Expr {
    /** Returns the pattern for the same text within another number of edits, which may be 0. */
    public Expr withEdits(int allowed) {
      return allowed == 0 ? new Text(text) : new Near(text, allowed, transpositions, false);
    }
  }

  /** What an automaton accepts; it starts in state 0. */
  record Graph(List<Vertex> states) implements Expr {
    /** A state, with the edges that leave it. */
    public record Vertex(boolean accepts, List<Edge> edges) {}

    /** Leads to the state with the index {@code target} on any character of the set. */
    public record Edge(CharSet set, int target) {}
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
      case Boundary boundary -> false;
      case Near near -> near.text.codePointCount(0, near.text.length()) <= near.edits;
      case Graph graph -> graph.states.getFirst().accepts;
    };
  }

  /** Tells whether any part of this is a {@link Boundary}. */
  default boolean hasBoundary() {
    return switch (this) {
      case Sequence(List<Expr> items) -> items.stream().anyMatch(Expr::hasBoundary);
      case Choice(List<Expr> branches) -> branches.stream().anyMatch(Expr::hasBoundary);
      case Repeat repeat -> repeat.body.hasBoundary();
      default -> this instanceof Boundary;
    };
  }

  /** Returns a number of characters that no match has fewer of; never more than an int holds. */
  default int minLength() {
    long length =
        switch (this) {
          case Text(String text) -> text.codePointCount(0, text.length());
          case Chars chars -> 1;
          case Sequence(List<Expr> items) -> items.stream().mapToLong(Expr::minLength).sum();
          case Choice(List<Expr> branches) ->
              branches.stream().mapToInt(Expr::minLength).min().orElse(0);
          case Repeat repeat -> (long) repeat.min * repeat.body.minLength();
          case Near near -> near.text.codePointCount(0, near.text.length()) - near.edits;
          default -> 0;
        };
    return Math.clamp(length, 0, Integer.MAX_VALUE);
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
          case Boundary boundary -> 1;
          case Near near -> (near.transpositions ? 5L : 4L) * near.text.length() * (near.edits + 1);
          case Graph graph -> graph.states.stream().mapToLong(s -> 1 + s.edges.size()).sum();
        };
    return Math.min(states, Integer.MAX_VALUE);
  }
}
