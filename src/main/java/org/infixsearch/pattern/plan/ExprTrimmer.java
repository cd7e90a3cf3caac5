package org.infixsearch.pattern.plan;

import java.util.ArrayList;
import java.util.List;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.ExprFactory;

/**
 * Removes leading and trailing parts of an expression that do not affect whether a value matches.
 * For example, a value contains {@code x*id=[0-9]+} if and only if it contains {@code id=[0-9]}.
 * The shorter form is faster to check, and is often a literal.
 */
final class ExprTrimmer {
  private static final Expr LINE_BREAK = new Expr.Text("\n");

  private ExprTrimmer() {}

  static Expr trim(Expr expr) {
    if (expr instanceof Expr.Text) {
      return expr;
    }
    Expr trimmed = expr.isNullable() ? expr : trim(trim(expr, true), false);
    return trimmed.isNullable() ? ExprFactory.EMPTY : trimmed;
  }

  private static Expr trim(Expr expr, boolean front) {
    return switch (expr) {
      case Expr.Sequence(List<Expr> items) -> sequence(items, front);
      case Expr.Choice choice -> choice.map(branch -> trim(branch, front));
      case Expr.Repeat(Expr body, int min, int max) ->
          min == 1 ? trim(body, front) : ExprFactory.repeat(body, min, min);
      case Expr.Near near when front ->
          new Expr.Near(near.text(), near.edits(), near.transpositions(), true);
      // These two read the line break instead, so that "done$" is just two literals.
      case Expr.Boundary end when !front && end == Expr.Boundary.LINE_END ->
          ExprFactory.choice(List.of(Anchor.END, LINE_BREAK));
      case Expr.Boundary end when !front && end == Expr.Boundary.LAST_LINE_END ->
          ExprFactory.sequence(ExprFactory.repeat(LINE_BREAK, 0, 1), Anchor.END);
      default -> expr;
    };
  }

  private static Expr sequence(List<Expr> items, boolean front) {
    // A view that starts at the end being trimmed.
    List<Expr> all = new ArrayList<>(items);
    List<Expr> view = front ? all : all.reversed();
    int cut = 0;
    if (view.get(0) == (front ? Anchor.START : Anchor.END)
        && ExprFactory.ANYTHING.equals(view.get(1))) {
      cut = 2;
    }
    while (cut < view.size() && view.get(cut).isNullable()) {
      cut++;
    }
    if (cut == view.size()) {
      return ExprFactory.EMPTY;
    }
    view.set(cut, trim(view.get(cut), front));
    return ExprFactory.sequence(
        front ? all.subList(cut, all.size()) : all.subList(0, all.size() - cut));
  }
}
