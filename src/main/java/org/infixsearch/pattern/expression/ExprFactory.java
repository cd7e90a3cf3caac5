package org.infixsearch.pattern.expression;

import java.util.ArrayList;
import java.util.List;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.Expr.Chars;
import org.infixsearch.pattern.expression.Expr.Choice;
import org.infixsearch.pattern.expression.Expr.Repeat;
import org.infixsearch.pattern.expression.Expr.Sequence;
import org.infixsearch.pattern.expression.Expr.Text;

/**
 * Makes expressions, and keeps them flat: no sequence in a sequence, no two texts in a row.
 *
 * @lucene.internal
 */
public final class ExprFactory {
  public static final Expr EMPTY = new Text("");
  public static final Expr NOTHING = new Choice(List.of());
  public static final Expr ANY_CHAR = new Chars(CharSet.ALL);
  public static final Expr ANY_IN_LINE = new Chars(CharSet.LINE_BREAK.complement());
  public static final Expr ANYTHING = new Repeat(ANY_CHAR, 0, Expr.UNBOUNDED);

  private ExprFactory() {}

  public static Expr chars(CharSet set) {
    return switch (set.size()) {
      case 0 -> NOTHING;
      case 1 ->
          Character.getType(set.first(0)) == Character.SURROGATE
              ? NOTHING
              : new Text(Character.toString(set.first(0)));
      default -> new Chars(set);
    };
  }

  public static Expr sequence(Expr... items) {
    return sequence(List.of(items));
  }

  public static Expr sequence(List<Expr> items) {
    List<Expr> flat = new ArrayList<>();
    StringBuilder run = new StringBuilder();
    for (Expr outer : items) {
      for (Expr item : outer.items()) {
        if (item instanceof Text(String text)) {
          run.append(text);
          continue;
        }
        if (!run.isEmpty()) {
          flat.add(new Text(run.toString()));
          run.setLength(0);
        }
        if (flat.isEmpty() || !ANYTHING.equals(item) || !ANYTHING.equals(flat.getLast())) {
          flat.add(item);
        }
      }
    }
    if (!run.isEmpty() || flat.isEmpty()) {
      flat.add(new Text(run.toString()));
    }
    return flat.size() == 1 ? flat.getFirst() : new Sequence(flat);
  }

  public static Expr choice(List<Expr> branches) {
    List<Expr> flat = new ArrayList<>();
    for (Expr branch : branches) {
      flat.addAll(branch.branches());
    }
    return flat.size() == 1 ? flat.getFirst() : new Choice(flat);
  }

  public static Expr repeat(Expr body, int min, int max) {
    if (max == 0 || EMPTY.equals(body)) {
      return EMPTY;
    }
    return (min == 1 && max == 1) || ANYTHING.equals(body) ? body : new Repeat(body, min, max);
  }

  /** Returns the pattern for matches of {@code expr} that have no word character on either side. */
  public static Expr wholeWord(Expr expr) {
    return sequence(Expr.Boundary.NO_WORD_BEFORE, expr, Expr.Boundary.NO_WORD_AFTER);
  }

  /**
   * Returns the pattern for values that {@code expr} matches whole. Where a branch starts or ends
   * with {@link #ANYTHING}, that and the anchor cancel out, and what is left is the part to report.
   */
  public static Expr whole(Expr expr) {
    List<Expr> branches = new ArrayList<>();
    for (Expr branch : expr.branches()) {
      List<Expr> items = new ArrayList<>(branch.items());
      boolean openStart = ANYTHING.equals(items.getFirst());
      boolean openEnd = ANYTHING.equals(items.getLast());
      items.addFirst(Anchor.START);
      items.addLast(Anchor.END);
      int from = openStart ? 2 : 0;
      int to = items.size() - (openEnd ? 2 : 0);
      branches.add(from < to ? sequence(items.subList(from, to)) : EMPTY);
    }
    return choice(branches);
  }
}
