package org.infixsearch.pattern.syntax;

import java.util.ArrayList;
import java.util.List;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;

/**
 * Reads the syntax of Lucene's {@code WildcardQuery}, in which every string is a pattern.
 *
 * @lucene.internal
 */
public final class WildcardParser {
  private WildcardParser() {}

  public static Expr parse(String pattern) {
    List<Expr> items = new ArrayList<>();
    for (int at = 0; at < pattern.length(); ) {
      char c = pattern.charAt(at++);
      if (c == '*' || c == '?') {
        items.add(c == '*' ? ExprFactory.ANYTHING : ExprFactory.ANY_CHAR);
      } else {
        // A backslash at the very end stands for itself.
        char literal = c == '\\' && at < pattern.length() ? pattern.charAt(at++) : c;
        items.add(new Expr.Text(String.valueOf(literal)));
      }
    }
    return ExprFactory.sequence(items);
  }
}
