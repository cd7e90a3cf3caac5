package org.infixsearch.pattern.expression;

import java.util.List;
import java.util.function.UnaryOperator;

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

  /** An empty match that depends on the characters on its two sides. */
  enum Boundary implements Expr {
    /** {@code \b}. */
    EDGE(Contexts.AFTER_WORD ^ Contexts.BEFORE_WORD),
    /** {@code \B}. */
    NO_EDGE(~EDGE.contexts),
    /** {@code \<}. */
    WORD_START(~Contexts.AFTER_WORD & Contexts.BEFORE_WORD),
    /** {@code \>}. */
    WORD_END(Contexts.AFTER_WORD & ~Contexts.BEFORE_WORD),
    /** What {@code grep -w} requires before a match. */
    NO_WORD_BEFORE(~Contexts.AFTER_WORD),
    /** What it requires after one. */
    NO_WORD_AFTER(~Contexts.BEFORE_WORD),
    /** Perl's {@code (?m)^}. No line starts after a final line break. */
    LINE_START(Contexts.AT_START | (Contexts.AFTER_LINE_BREAK & ~Contexts.AT_END)),
    /** Perl's {@code (?m)$}. */
    LINE_END(Contexts.AT_END | Contexts.BEFORE_LINE_BREAK),
    /** Perl's {@code $} and {@code \Z}. */
    LAST_LINE_END(Contexts.AT_END | Contexts.BEFORE_FINAL_LINE_BREAK),
    /** What Perl's {@code \R} requires after a lone carriage return. */
    NO_LINE_BREAK_AFTER(~Contexts.BEFORE_LINE_BREAK);

    private final int contexts;

    Boundary(int contexts) {
      this.contexts = contexts;
    }

    /** Returns the {@link Contexts} in which this holds. */
    public int contexts() {
      return contexts;
    }

    /** Tells whether this is about words, and not about lines. */
    public boolean testsWords() {
      return compareTo(LINE_START) < 0;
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
      case Sequence(List<Expr> items) -> items.stream().allMatch(Expr::isNullable);
      case Choice(List<Expr> branches) -> branches.stream().anyMatch(Expr::isNullable);
      case Repeat repeat -> repeat.min == 0 || repeat.body.isNullable();
      case Near near -> near.text.codePointCount(0, near.text.length()) <= near.edits;
      case Graph graph -> graph.states.getFirst().accepts;
      default -> false;
    };
  }

  /** Returns this with each of its direct parts rewritten. */
  default Expr map(UnaryOperator<Expr> rewrite) {
    return switch (this) {
      case Sequence(List<Expr> items) -> ExprFactory.sequence(items.stream().map(rewrite).toList());
      case Choice(List<Expr> branches) ->
          ExprFactory.choice(branches.stream().map(rewrite).toList());
      case Repeat(Expr body, int min, int max) -> ExprFactory.repeat(rewrite.apply(body), min, max);
      default -> this;
    };
  }

  /** Returns a simpler pattern that has the same matches in values without a line break. */
  default Expr forSingleLines() {
    return switch (this) {
      case Boundary.LINE_START -> Anchor.START;
      case Boundary.LINE_END, Boundary.LAST_LINE_END -> Anchor.END;
      case Chars chars when chars.equals(ExprFactory.ANY_IN_LINE) -> ExprFactory.ANY_CHAR;
      default -> map(Expr::forSingleLines);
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
          case Sequence(List<Expr> items) -> items.stream().mapToLong(Expr::stateCount).sum();
          case Choice(List<Expr> branches) ->
              1 + branches.stream().mapToLong(Expr::stateCount).sum();
          case Repeat r ->
              r.body.stateCount() * Math.max(r.min + 1L, r.max) + Math.max(1, r.max - r.min);
          case Near near -> (near.transpositions ? 5L : 4L) * near.text.length() * (near.edits + 1);
          case Graph graph -> graph.states.stream().mapToLong(s -> 1 + s.edges.size()).sum();
          default -> 1;
        };
    return Math.min(states, Integer.MAX_VALUE);
  }
}
