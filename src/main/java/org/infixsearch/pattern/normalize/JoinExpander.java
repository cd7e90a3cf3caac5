package org.infixsearch.pattern.normalize;

import java.util.ArrayList;
import java.util.List;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.PatternLimits;

/**
 * Rewrites a pattern so that what a normalizer {@linkplain Joins joins} lies within one text, and
 * each text can be normalized by itself. The pattern matches the same values as before.
 *
 * <p>If {@code a} and {@code u} join {@code eller}, then {@code M.eller} becomes {@code
 * M.eller|Maeller|Mueller}, and {@code .*eller} becomes {@code .*(eller|aeller|ueller)}. Where
 * nothing joins, as under most normalizers, nothing changes.
 */
final class JoinExpander {
  private static final CharSet NO_CHARS = CharSet.ALL.complement();

  private final Joins joins;

  /** The size of all alternatives made so far. */
  private long work;

  JoinExpander(Joins joins) {
    this.joins = joins;
  }

  /** Takes whether any text may stand before a match, and after it. */
  Expr expand(Expr expr, boolean openStart, boolean openEnd) {
    return expand(expr, openStart ? CharSet.ALL : NO_CHARS, openEnd ? CharSet.ALL : NO_CHARS);
  }

  /** Takes the characters of which any number may stand before the expression, and after it. */
  private Expr expand(Expr expr, CharSet before, CharSet after) {
    return switch (expr) {
      case Expr.Text text -> ExprFactory.choice(withNeighbours(text, before, after));
      case Expr.Sequence(List<Expr> items) -> sequence(items, before, after);
      case Expr.Choice(List<Expr> branches) ->
          ExprFactory.choice(branches.stream().map(b -> expand(b, before, after)).toList());
      case Expr.Repeat(Expr body, int min, int max) ->
          ExprFactory.repeat(
              max == 1 ? expand(body, before, after) : expand(body, NO_CHARS, NO_CHARS), min, max);
      default -> expr;
    };
  }

  private List<Expr> withNeighbours(Expr.Text text, CharSet before, CharSet after) {
    return product(
        product(orEmpty(joins.before(text.text(), before)), List.of(text)),
        orEmpty(joins.after(text.text(), after)));
  }

  private static List<Expr> orEmpty(List<String> characters) {
    List<Expr> ways = new ArrayList<>(List.of(ExprFactory.EMPTY));
    characters.forEach(c -> ways.add(new Expr.Text(c)));
    return ways;
  }

  /** Multiplies out each run of items that join one another. */
  private Expr sequence(List<Expr> items, CharSet beforeAll, CharSet afterAll) {
    List<Expr> runs = new ArrayList<>();
    List<Expr> run = List.of(ExprFactory.EMPTY);
    boolean joinsPrevious = false;
    for (int i = 0; i < items.size(); i++) {
      Expr item = items.get(i);
      boolean last = i == items.size() - 1;
      boolean joinsNext = !last && joinsNext(items, i);
      CharSet before = i == 0 ? beforeAll : joinsPrevious ? NO_CHARS : starred(items.get(i - 1));
      CharSet after = last ? afterAll : joinsNext ? NO_CHARS : starred(items.get(i + 1));
      List<Expr> ways =
          item instanceof Expr.Text text
              ? withNeighbours(text, before, after)
              : ways(
                  expand(item, before, after),
                  joinsPrevious ? textAt(items, i - 1) : "",
                  joinsNext ? textAt(items, i + 1) : "");
      run = product(run, ways);
      if (!joinsNext) {
        runs.add(ExprFactory.choice(run));
        run = List.of(ExprFactory.EMPTY);
      }
      joinsPrevious = joinsNext;
    }
    return ExprFactory.sequence(runs);
  }

  /** Tells whether an item must be multiplied out with the next one. */
  private boolean joinsNext(List<Expr> items, int index) {
    boolean textFirst = items.get(index) instanceof Expr.Text;
    int other = textFirst ? index + 1 : index;
    String before = textAt(items, other - 1);
    String after = textAt(items, other + 1);
    Expr item = items.get(other);
    if (joinAcross(before, item, after)) {
      return true;
    }
    // A text takes its neighbours from a starred class without changing the class.
    return starred(item).size() == 0
        && (textFirst ? touches(item, before, "") : touches(item, "", after));
  }

  /** Tells whether two texts join if the item between them matches little or nothing. */
  private boolean joinAcross(String before, Expr item, String after) {
    CharSet between = starred(item);
    return item.isNullable()
        && (joins.join(before, after)
            || joins.after(before, between).stream().anyMatch(c -> joins.join(before + c, after)));
  }

  private static String textAt(List<Expr> items, int index) {
    return index >= 0 && index < items.size() && items.get(index) instanceof Expr.Text(String text)
        ? text
        : "";
  }

  /** Returns the characters of an item like {@code .*}, and none for any other. */
  private static CharSet starred(Expr item) {
    return item instanceof Expr.Repeat(Expr.Chars(CharSet set), int min, int max)
            && min == 0
            && max == Expr.UNBOUNDED
        ? set
        : NO_CHARS;
  }

  /** Tells whether a match of an expression can join the text before it or the one after it. */
  private boolean touches(Expr expr, String before, String after) {
    if (before.isEmpty() && after.isEmpty()) {
      return false;
    }
    return switch (expr) {
      case Expr.Text(String text) -> joins.join(before, text) || joins.join(text, after);
      case Expr.Chars(CharSet set) ->
          !joins.after(before, set).isEmpty() || !joins.before(after, set).isEmpty();
      case Expr.Sequence(List<Expr> items) ->
          touches(items.getFirst(), before, "") || touches(items.getLast(), "", after);
      case Expr.Choice(List<Expr> branches) ->
          branches.stream().anyMatch(branch -> touches(branch, before, after));
      case Expr.Repeat repeat -> touches(repeat.body(), before, after);
      default -> false;
    };
  }

  /** Splits an expression into alternatives that have what joins either text as plain text. */
  private List<Expr> ways(Expr expr, String before, String after) {
    if (!touches(expr, before, after) && !joinAcross(before, expr, after)) {
      return List.of(expr);
    }
    List<Expr> ways = new ArrayList<>();
    switch (expr) {
      case Expr.Chars(CharSet set) -> {
        ways.add(expr);
        joins.after(before, set).forEach(c -> ways.add(new Expr.Text(c)));
        joins.before(after, set).forEach(c -> ways.add(new Expr.Text(c)));
      }
      case Expr.Sequence(List<Expr> items) -> {
        Expr middle = ExprFactory.sequence(items.subList(1, items.size() - 1));
        ways.addAll(ways(items.getFirst(), middle, items.getLast(), before, after));
      }
      case Expr.Choice(List<Expr> branches) ->
          branches.forEach(branch -> ways.addAll(ways(branch, before, after)));
      case Expr.Repeat(Expr body, int min, int max) -> {
        ways.add(expr);
        if (min == 0) {
          ways.add(ExprFactory.EMPTY);
        }
        if (min <= 1) {
          ways.addAll(ways(body, before, after));
        }
        if (max != 1) {
          int fewer = max == Expr.UNBOUNDED ? max : max - 2;
          Expr middle = ExprFactory.repeat(body, Math.max(0, min - 2), fewer);
          ways.addAll(ways(body, middle, body, before, after));
        }
      }
      default -> ways.add(expr);
    }
    return ways.stream().distinct().toList();
  }

  private List<Expr> ways(Expr first, Expr middle, Expr last, String before, String after) {
    return product(product(ways(first, before, ""), List.of(middle)), ways(last, "", after));
  }

  private List<Expr> product(List<Expr> firsts, List<Expr> seconds) {
    boolean multiplies = firsts.size() > 1 || seconds.size() > 1;
    List<Expr> all = new ArrayList<>();
    for (Expr first : firsts) {
      for (Expr second : seconds) {
        all.add(ExprFactory.sequence(first, second));
        work += multiplies ? all.getLast().stateCount() : 0;
        PatternLimits.checkStates(work);
      }
    }
    return all;
  }
}
