package org.infixsearch.pattern.syntax;

import java.util.function.UnaryOperator;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.pattern.normalize.PatternNormalizer;

/**
 * How the characters of a pattern are to be read.
 *
 * @param ignoreCase whether a character also stands for its case variants
 * @param normalizer what was done to each value before it was stored
 * @lucene.internal
 */
public record ParseOptions(boolean ignoreCase, UnaryOperator<String> normalizer) {
  /** Every character stands for itself. */
  public static final ParseOptions PLAIN = new ParseOptions(false, UnaryOperator.identity());

  /** The long s and the Kelvin sign, which are the only variants of ASCII outside it. */
  private static final CharSet ASCII_IN_DISGUISE =
      new CharSet.Builder().add(0x17F, 0x17F).add(0x212A, 0x212A).build();

  /** Returns these options with case ignored. */
  public ParseOptions ignoringCase() {
    return new ParseOptions(true, normalizer);
  }

  /** Tells whether there is a normalizer. */
  public boolean normalizes() {
    return !normalizer.equals(PLAIN.normalizer);
  }

  /** Normalizes a whole value. */
  public String normalize(String value) {
    return value.isEmpty() ? value : Utf8.wellFormed(normalizer.apply(value));
  }

  /** Normalizes a parsed pattern that may match anywhere in a value. */
  public Expr normalizeAnywhere(Expr pattern) {
    return normalizes() ? new PatternNormalizer(normalizer).anywhere(pattern) : pattern;
  }

  /** Normalizes a parsed pattern whose match does, or does not, start and end the value. */
  public Expr normalizeAt(Expr pattern, boolean startsValue, boolean endsValue) {
    return normalizes()
        ? new PatternNormalizer(normalizer).at(pattern, startsValue, endsValue)
        : pattern;
  }

  /** Returns a character class. Variants are added first, so negation excludes them too. */
  static Expr chars(CharSet members, boolean negated, boolean ignoreCase) {
    CharSet set = members;
    if (ignoreCase) {
      // A class like \W must not gain k and s as case variants of the long s and the Kelvin sign.
      boolean allBut = set.contains(0) && set.contains(Character.MAX_CODE_POINT);
      set = CaseFolding.withVariants(allBut ? set.without(ASCII_IN_DISGUISE) : set);
    }
    return ExprFactory.chars(negated ? set.complement() : set);
  }
}
