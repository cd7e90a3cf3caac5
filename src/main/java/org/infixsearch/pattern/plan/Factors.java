package org.infixsearch.pattern.plan;

import java.util.ArrayList;
import java.util.List;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a <em>factor</em> of a pattern, which is a run of its items, to walk in its place. Every
 * match of the pattern contains a match of the factor.
 *
 * <p>A walk that starts with a class fans out at the root, and soon comes to rare strings, whose
 * entries it must leave in doubt. An IPv4 address starts like any number in any id. From its first
 * dot on, the same pattern has few paths to follow, and nearly all of them end in a rejection.
 */
final class Factors {
  private Factors() {}

  /**
   * Returns the longest factor that runs from a text to the next gap or the end, such as {@code
   * :[0-9]+} of {@code [a-z]+:[0-9]+}. Returns null if that is a bare text, which is looked up
   * anyway, or if no class comes before it and the pattern has no gap.
   */
  static @Nullable Expr toWalk(Expr pattern) {
    List<Expr> items = peeled(pattern);
    Expr best = null;
    boolean dropsClass = false;
    for (int from = 0; from < items.size(); from++) {
      Expr first = items.get(from);
      if (!(first instanceof Expr.Text)) {
        dropsClass |= first.minLength() > 0 || hasGap(first);
        continue;
      }
      int to = from + 1;
      while (to < items.size() && !hasGap(items.get(to))) {
        to++;
      }
      Expr factor = ExprTrimmer.trim(ExprFactory.sequence(items.subList(from, to)));
      if ((dropsClass || to < items.size())
          && !(factor instanceof Expr.Text)
          && (best == null || factor.minLength() > best.minLength())) {
        best = factor;
      }
      from = to - 1;
    }
    return best;
  }

  /** Returns the items, with the first copy of each repeated group written out. */
  private static List<Expr> peeled(Expr pattern) {
    List<Expr> items = new ArrayList<>();
    for (Expr item : pattern.items()) {
      if (item instanceof Expr.Repeat(Expr.Sequence body, int min, int max) && min > 0) {
        items.addAll(body.items());
        items.add(ExprFactory.repeat(body, min - 1, max == Expr.UNBOUNDED ? max : max - 1));
      } else {
        items.add(item);
      }
    }
    return ExprFactory.sequence(items).items();
  }

  /**
   * Tells whether there is a {@code .*} or the like. After one, a tree walk could prune no edge,
   * and would visit the whole subtree.
   */
  static boolean hasGap(Expr expr) {
    return switch (expr) {
      case Expr.Sequence(List<Expr> items) -> items.stream().anyMatch(Factors::hasGap);
      case Expr.Choice(List<Expr> branches) -> branches.stream().anyMatch(Factors::hasGap);
      case Expr.Repeat(Expr body, int min, int max) ->
          (max == Expr.UNBOUNDED && ExprFactory.ANY_CHAR.equals(body)) || hasGap(body);
      default -> false;
    };
  }
}
