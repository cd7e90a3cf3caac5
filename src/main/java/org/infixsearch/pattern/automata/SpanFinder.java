package org.infixsearch.pattern.automata;

import java.util.ArrayList;
import java.util.List;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.primitives.IntList;

/**
 * Finds where a pattern matches in a value: leftmost, longest, never overlapping and never empty.
 * For use by one thread.
 *
 * <p>The longest match within two edits of "timeout" would include two unrelated characters next to
 * the word itself. So an approximate pattern is found in rounds: exactly, then within one edit in
 * the gaps that are left, then within two.
 *
 * @lucene.internal
 */
public final class SpanFinder {
  private final List<LongestMatchFinder> rounds = new ArrayList<>();

  public SpanFinder(Expr expr, boolean ignoreCase) {
    List<Expr> items = expr.items();
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Expr.Near near) {
        for (int edits = 0; edits < near.edits(); edits++) {
          List<Expr> closer = new ArrayList<>(items);
          closer.set(i, new Expr.Near(near.text(), edits, false));
          rounds.add(
              new LongestMatchFinder(NfaBuilder.build(ExprFactory.sequence(closer), ignoreCase)));
        }
      }
    }

    rounds.add(new LongestMatchFinder(NfaBuilder.build(expr, ignoreCase)));
  }

  /** Returns the start and end of each match, in order. */
  public int[] in(String value) {
    IntList spans = new IntList();
    for (LongestMatchFinder finder : rounds) {
      IntList merged = new IntList();
      int gapStart = 0;
      for (int i = 0; i < spans.size(); i += 2) {
        finder.find(value, gapStart, spans.get(i), merged);
        gapStart = spans.get(i + 1);
        merged.add(spans.get(i), gapStart);
      }
      finder.find(value, gapStart, value.length(), merged);
      spans = merged;
    }
    return spans.toArray();
  }

  /** Like {@link #in}, for a plain literal, much faster. */
  public static int[] ofLiteral(String literal, String value) {
    IntList spans = new IntList();
    int at = literal.isEmpty() ? -1 : value.indexOf(literal);
    for (; at >= 0; at = value.indexOf(literal, at + literal.length())) {
      spans.add(at, at + literal.length());
    }
    return spans.toArray();
  }
}
