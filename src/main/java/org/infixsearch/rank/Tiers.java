package org.infixsearch.rank;

import java.util.List;
import java.util.function.IntPredicate;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.ExprFactory;

/**
 * The patterns for the values that have a match in some {@link Place} or a better one.
 *
 * <p>To say exactly where a capital starts a word, a pattern would have to begin with any letter,
 * and a walk for that would enter most of a tree. So each place has a pattern that knows only of
 * separators and may match too few values, and one that may match too many. For {@code berg}, in
 * any case, with {@code _} for a separator or an end of the value:
 *
 * <pre>
 * place        surely        possibly also
 * WHOLE_VALUE  ^berg$
 * FIRST_WORD   ^berg_        ^berg[A-Z]
 * VALUE_START  ^berg
 * WORD         ^berg|_berg_  berg[A-Z]|berg_
 * WORD_START   _berg         Berg
 * INSIDE_WORD  berg
 * </pre>
 */
final class Tiers {
  private static final Expr SEPARATOR = ExprFactory.chars(CharSet.where(WordBreaks::isSeparator));
  private static final Expr CAPITAL = ExprFactory.chars(CharSet.where(Character::isUpperCase));
  private static final Expr SMALL = ExprFactory.chars(CharSet.where(Character::isLowerCase));
  private static final Expr WORD_END = either(Anchor.END, SEPARATOR);

  private Tiers() {}

  static Expr surely(Expr pattern, Place place) {
    boolean ends = pattern.items().getLast() == Anchor.END;
    return switch (place) {
      case WHOLE_VALUE -> atStart(ends ? pattern : ExprFactory.sequence(pattern, Anchor.END));
      case FIRST_WORD -> atStart(ExprFactory.sequence(pattern, WORD_END));
      case VALUE_START -> atStart(pattern);
      case WORD -> either(atStart(pattern), ExprFactory.sequence(SEPARATOR, pattern, WORD_END));
      case WORD_START -> ExprFactory.sequence(either(Anchor.START, SEPARATOR), pattern);
      default -> pattern;
    };
  }

  /** Takes a place that {@link Place#dependsOnWords}; for the others, this is {@link #surely}. */
  static Expr possibly(Expr pattern, Place place, boolean ignoreCase) {
    if (!(pattern instanceof Expr.Text(String text)) || text.isEmpty()) {
      Expr mayEndWord = ExprFactory.sequence(pattern, either(WORD_END, CAPITAL));
      return switch (place) {
        case FIRST_WORD -> atStart(mayEndWord);
        case WORD -> either(atStart(pattern), mayEndWord);
        default -> pattern;
      };
    }
    Expr capitalized = narrow(text, 0, Character::isUpperCase, ignoreCase);
    int last = text.offsetByCodePoints(text.length(), -1);
    Expr beforeCapital =
        either(
            ExprFactory.sequence(
                narrow(text, last, WordBreaks::isSmallOrDigit, ignoreCase), CAPITAL),
            ExprFactory.sequence(pattern, CAPITAL, SMALL));
    if (place == Place.WORD && last > 0) {
      // Trying every separator first pays only for a single letter, in which many words end.
      return either(
          atStart(pattern), either(ExprFactory.sequence(pattern, WORD_END), beforeCapital));
    }
    return either(
        surely(pattern, place),
        switch (place) {
          case FIRST_WORD -> atStart(beforeCapital);
          case WORD -> either(beforeCapital, ExprFactory.sequence(capitalized, WORD_END));
          default -> capitalized;
        });
  }

  /** Returns the pattern for a text whose character at an index is of some kind. */
  private static Expr narrow(String text, int index, IntPredicate kind, boolean ignoreCase) {
    int c = text.codePointAt(index);
    CharSet.Builder narrowed = new CharSet.Builder();
    (ignoreCase ? CaseFolding.variants(c) : CharSet.range(c, c))
        .members()
        .filter(kind)
        .forEach(member -> narrowed.add(member, member));
    // Unlike a text, a set keeps its case in a plan that ignores case.
    return ExprFactory.sequence(
        new Expr.Text(text.substring(0, index)),
        new Expr.Chars(narrowed.build()),
        new Expr.Text(text.substring(index + Character.charCount(c))));
  }

  private static Expr atStart(Expr pattern) {
    return pattern.items().getFirst() == Anchor.START
        ? pattern
        : ExprFactory.sequence(Anchor.START, pattern);
  }

  static Expr either(Expr first, Expr second) {
    return ExprFactory.choice(List.of(first, second));
  }
}
