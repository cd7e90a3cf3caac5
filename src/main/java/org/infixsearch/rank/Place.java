package org.infixsearch.rank;

import java.util.List;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.ExprFactory;

/** Where in a value a match lies, from best to worst. */
enum Place {
  WHOLE_VALUE(0, "the whole value"),
  VALUE_START(1, "at the start of the value"),
  WORD_START(2, "at the start of a word"),
  INSIDE_WORD(3, "inside a word");

  private static final Expr START_OR_SEPARATOR =
      ExprFactory.choice(
          List.of(Anchor.START, ExprFactory.chars(CharSet.where(Place::separatesWords))));

  private final int rank;
  private final String description;

  Place(int rank, String description) {
    this.rank = rank;
    this.description = description;
  }

  /** Tells whether a word starts after a code point. In names and paths one does after a "_". */
  static boolean separatesWords(int c) {
    return c == '_' || !Expr.Boundary.isWordChar(c);
  }

  /**
   * Returns the pattern for values in which {@code pattern} has a match in this place or a better
   * one. That is {@code pattern} itself if it has in every value that it matches.
   */
  Expr restrict(Expr pattern) {
    boolean starts = pattern.items().getFirst() == Anchor.START;
    boolean ends = pattern.items().getLast() == Anchor.END;
    boolean alwaysAtStart = starts || pattern.isNullable();
    return switch (this) {
      case WHOLE_VALUE ->
          ExprFactory.sequence(
              starts ? ExprFactory.EMPTY : Anchor.START,
              pattern,
              ends ? ExprFactory.EMPTY : Anchor.END);
      case VALUE_START -> alwaysAtStart ? pattern : ExprFactory.sequence(Anchor.START, pattern);
      case WORD_START ->
          alwaysAtStart ? pattern : ExprFactory.sequence(START_OR_SEPARATOR, pattern);
      case INSIDE_WORD -> pattern;
    };
  }

  /** Returns how many places are better. */
  int rank() {
    return rank;
  }

  String description() {
    return description;
  }
}
