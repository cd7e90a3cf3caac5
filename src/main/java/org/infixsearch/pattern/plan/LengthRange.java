package org.infixsearch.pattern.plan;

import java.util.List;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.ExprFactory;
import org.jspecify.annotations.Nullable;

/**
 * What a pattern such as <code>^.{500,}$</code> or {@code ???} asks of a value: a number of
 * characters, and nothing else.
 *
 * @param min the fewest characters
 * @param max the most
 * @lucene.internal
 */
public record LengthRange(long min, long max) {
  /** More characters than any value has. */
  private static final long UNBOUNDED = Integer.MAX_VALUE;

  /** Returns the lengths of the values that a pattern matches, or null if their text matters. */
  static @Nullable LengthRange of(Expr pattern) {
    List<Expr> items = pattern.items();
    int from = items.getFirst() == Anchor.START ? 1 : 0;
    int to = items.size() - (items.getLast() == Anchor.END ? 1 : 0);
    long min = 0;
    long max = from > 0 && to < items.size() ? 0 : UNBOUNDED;
    for (Expr item : items.subList(from, to)) {
      if (ExprFactory.ANY_CHAR.equals(item)) {
        min++;
        max++;
      } else if (item instanceof Expr.Repeat repeat && ExprFactory.ANY_CHAR.equals(repeat.body())) {
        min += repeat.min();
        max += repeat.max() == Expr.UNBOUNDED ? UNBOUNDED : repeat.max();
      } else {
        return null;
      }
    }
    return new LengthRange(min, max);
  }

  /** Tells whether a value of this many characters matches. */
  public boolean contains(int length) {
    return length >= min && length <= max;
  }
}
