package org.infixsearch.rank;

import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Utf8;

/**
 * Where the words of a value start and end, for ranking. Words are parted by anything but a letter,
 * a digit or a combining mark. A capital also starts a word if it follows a small letter or a
 * digit, or if a small letter follows it: {@code utf8|XML|Stream|Reader}.
 *
 * <p>A position is an index into the array of the value's bytes.
 */
final class WordBreaks {
  private WordBreaks() {}

  static boolean isSeparator(int c) {
    return (c < 'a' || c > 'z') && (c == '_' || !Expr.Boundary.isWordChar(c));
  }

  static boolean isSmallOrDigit(int c) {
    return Character.isLowerCase(c) || Character.isDigit(c);
  }

  static boolean startsWord(BytesRef value, int at) {
    return isSeparator(Utf8.before(value, at)) || breaksAtCapital(value, at);
  }

  static boolean endsWord(BytesRef value, int at) {
    return isSeparator(Utf8.at(value, at)) || breaksAtCapital(value, at);
  }

  /** Tells whether two words meet here with no separator between them. */
  static boolean breaksAtCapital(BytesRef value, int at) {
    if (!Character.isUpperCase(Utf8.at(value, at))) {
      return false;
    }
    int before = Utf8.before(value, at);
    int after = Utf8.at(value, at + Utf8.sequenceLength(value.bytes[at]));
    return !isSeparator(before) && (isSmallOrDigit(before) || Character.isLowerCase(after));
  }
}
