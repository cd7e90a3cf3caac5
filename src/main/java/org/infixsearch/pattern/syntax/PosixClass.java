package org.infixsearch.pattern.syntax;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.jspecify.annotations.Nullable;

/** The named character classes, over all of Unicode, as the GNU C library has them in UTF-8. */
enum PosixClass {
  ALNUM,
  ALPHA,
  BLANK,
  CNTRL,
  DIGIT,
  GRAPH,
  LOWER,
  PRINT,
  PUNCT,
  SPACE,
  UPPER,
  XDIGIT,

  /** What {@code \w} matches. It has no name in brackets. */
  WORD;

  private static final Map<PosixClass, CharSet> MEMBERS = new EnumMap<>(PosixClass.class);

  static @Nullable PosixClass named(String name) {
    for (PosixClass named : values()) {
      if (named != WORD && named.name().toLowerCase(Locale.ROOT).equals(name)) {
        return named;
      }
    }
    return null;
  }

  CharSet members() {
    synchronized (MEMBERS) {
      return MEMBERS.computeIfAbsent(this, named -> CharSet.where(named::has));
    }
  }

  private boolean has(int c) {
    return switch (this) {
      case ALNUM -> Character.isAlphabetic(c) || Character.isDigit(c);
      case ALPHA -> ALNUM.has(c) && !DIGIT.has(c);
      case BLANK -> c == '\t' || (SPACE.has(c) && !CNTRL.has(c));
      case CNTRL -> Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
      case DIGIT -> c >= '0' && c <= '9';
      case GRAPH -> PRINT.has(c) && !SPACE.has(c);
      case LOWER -> Character.isLowerCase(c) || Character.toUpperCase(c) != c;
      case PRINT -> Character.isDefined(c) && !CNTRL.has(c);
      case PUNCT -> GRAPH.has(c) && !ALNUM.has(c);
      case SPACE -> Character.isWhitespace(c) && (c < 0x1C || c > 0x1F);
      case UPPER -> Character.isUpperCase(c) || Character.toLowerCase(c) != c;
      case XDIGIT -> c < 0x80 && Character.digit(c, 16) >= 0;
      case WORD -> Expr.Boundary.isWordChar(c);
    };
  }
}
