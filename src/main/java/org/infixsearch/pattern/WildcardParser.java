package org.infixsearch.pattern;

import java.util.ArrayList;
import java.util.List;

/** Reads the syntax of Lucene's {@code WildcardQuery}, in which every string is a pattern. */
final class WildcardParser {
  private WildcardParser() {}

  static Expr parse(String pattern, Dialect dialect) {
    List<Expr> items = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    int at = 0;
    while (at < pattern.length()) {
      char c = pattern.charAt(at++);
      if (c == '*' || c == '?') {
        items.add(dialect.text(literal.toString()));
        literal.setLength(0);
        items.add(c == '*' ? Exprs.ANYTHING : Exprs.ANY_CHAR);
      } else {
        // A backslash at the very end stands for itself.
        literal.append(c == '\\' && at < pattern.length() ? pattern.charAt(at++) : c);
      }
    }
    items.add(dialect.text(literal.toString()));
    return Exprs.sequence(items);
  }
}
