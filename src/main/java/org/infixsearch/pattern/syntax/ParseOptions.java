package org.infixsearch.pattern.syntax;

import java.util.function.UnaryOperator;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.Utf8;

/**
 * How a parser is to read characters.
 *
 * @param ignoreCase whether a character also stands for its case variants
 * @param normalizer what to do to each run of literal text
 * @lucene.internal
 */
public record ParseOptions(boolean ignoreCase, UnaryOperator<String> normalizer) {
  /** Every character stands for itself. */
  public static final ParseOptions PLAIN = new ParseOptions(false, UnaryOperator.identity());

  /** The long s and the Kelvin sign, which are the only variants of ASCII outside it. */
  private static final CharSet ASCII_IN_DISGUISE =
      new CharSet.Builder().add(0x17F, 0x17F).add(0x212A, 0x212A).build();

  public String normalize(String text) {
    return text.isEmpty() ? text : Utf8.wellFormed(normalizer.apply(text));
  }

  public Expr text(String text) {
    return new Expr.Text(normalize(text));
  }

  /** Returns a character class. Variants are added first, so negation excludes them too. */
  Expr chars(CharSet members, boolean negated) {
    CharSet set = members;
    if (ignoreCase) {
      // A class like \W must not gain k and s as case variants of the long s and the Kelvin sign.
      boolean allBut = set.contains(0) && set.contains(Character.MAX_CODE_POINT);
      set = CaseFolding.withVariants(allBut ? set.without(ASCII_IN_DISGUISE) : set);
    }
    return ExprFactory.chars(negated ? set.complement() : set);
  }
}
