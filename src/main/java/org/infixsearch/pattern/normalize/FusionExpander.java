package org.infixsearch.pattern.normalize;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.PatternLimits;

/**
 * Rewrites a pattern so that what a normalizer {@linkplain Fusions fuses} lies within one text, and
 * each text can be normalized by itself. The pattern matches the same values as before.
 *
 * <p>If {@code a} and {@code u} fuse with {@code eller}, then {@code M.eller} becomes {@code
 * M.eller|Maeller|Mueller}, and {@code .*eller} becomes {@code .*(eller|aeller|ueller)}. Where
 * nothing fuses, as under most normalizers, nothing changes.
 */
final class FusionExpander {
  /** Neighbouring items are multiplied out only until they have this many alternatives. */
  private static final int MAX_RUN = 16;

  /** All alternatives together may be this many times the size of the largest pattern. */
  private static final int MAX_GROWTH = 4;

  private final Fusions fusions;

  /** The size of all alternatives made so far. */
  private long work;

  FusionExpander(Fusions fusions) {
    this.fusions = fusions;
  }

  /**
   * Expands {@code expr}. Any text may precede a match if {@code openStart}, and follow it if
   * {@code openEnd}.
   */
  Expr expand(Expr expr, boolean openStart, boolean openEnd) {
    return expand(
        expr, openStart ? CharSet.ALL : CharSet.NONE, openEnd ? CharSet.ALL : CharSet.NONE);
  }

  /**
   * Expands {@code expr}, which any run of the characters in {@code before} may precede, and of
   * those in {@code after} follow.
   */
  private Expr expand(Expr expr, CharSet before, CharSet after) {
    return switch (expr) {
      case Expr.Text text -> ExprFactory.choice(withNeighbours(text, before, after));
      case Expr.Sequence(List<Expr> items) -> sequence(items, before, after);
      case Expr.Repeat repeat when repeat.max() != 1 ->
          repeat.map(body -> expand(body, false, false));
      default -> expr.map(part -> expand(part, before, after));
    };
  }

  /**
   * Returns {@code literal} alone, and joined to each character of {@code before} and {@code after}
   * that changes how it is normalized.
   */
  private List<Expr> withNeighbours(Expr.Text literal, CharSet before, CharSet after) {
    String text = literal.text();
    Stream<String> firsts =
        fusions.before(text, before).stream().filter(c -> !fusions.survivesAfter(c, text));
    Stream<String> lasts =
        fusions.after(text, after).stream().filter(c -> !fusions.survivesBefore(text, c));
    return product(product(orEmpty(firsts), List.of(literal)), orEmpty(lasts));
  }

  private static List<Expr> orEmpty(Stream<String> characters) {
    List<Expr> ways = new ArrayList<>(List.of(ExprFactory.EMPTY));
    characters.forEach(c -> ways.add(new Expr.Text(c)));
    return ways;
  }

  /** Multiplies out each run of items that fuse with one another. */
  private Expr sequence(List<Expr> items, CharSet beforeAll, CharSet afterAll) {
    List<Expr> runs = new ArrayList<>();
    List<Expr> run = List.of(ExprFactory.EMPTY);
    boolean fusesWithPrevious = false;
    for (int i = 0; i < items.size(); i++) {
      Expr item = items.get(i);
      boolean last = i == items.size() - 1;
      boolean fusesWithNext =
          !last
              && fusesWithNext(items, i)
              && (run.size() < MAX_RUN || !(item instanceof Expr.Text));
      CharSet before = i == 0 ? beforeAll : starred(items.get(i - 1));
      CharSet after = last ? afterAll : starred(items.get(i + 1));
      List<Expr> ways =
          item instanceof Expr.Text text
              ? withNeighbours(text, before, after)
              : ways(
                  expand(item, before, after),
                  fusesWithPrevious ? textAt(items, i - 1) : "",
                  fusesWithNext ? textAt(items, i + 1) : "");
      run = product(run, ways);
      if (!fusesWithNext) {
        runs.add(ExprFactory.choice(run));
        run = List.of(ExprFactory.EMPTY);
      }
      fusesWithPrevious = fusesWithNext;
    }
    return ExprFactory.sequence(runs);
  }

  /** Tells whether an item must be multiplied out with the next one. */
  private boolean fusesWithNext(List<Expr> items, int index) {
    boolean textFirst = items.get(index) instanceof Expr.Text;
    int other = textFirst ? index + 1 : index;
    String before = textAt(items, other - 1);
    String after = textAt(items, other + 1);
    Expr item = items.get(other);
    if (fuseAcross(before, item, after)) {
      return true;
    }
    // A text takes its neighbours from a starred class without changing the class.
    return starred(item).size() == 0
        && (textFirst ? touches(item, before, "") : touches(item, "", after));
  }

  /** Tells whether two texts fuse if the item between them matches little or nothing. */
  private boolean fuseAcross(String before, Expr item, String after) {
    return item.isNullable()
        && (fusions.fuse(before, after) || !bridges(before, item, after).isEmpty());
  }

  /** Returns the characters of a starred class that fuse with the texts on both its sides. */
  private List<String> bridges(String before, Expr item, String after) {
    return fusions.after(before, starred(item)).stream()
        .filter(c -> fusions.fuse(before + c, after))
        .toList();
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
        : CharSet.NONE;
  }

  /**
   * Tells whether a match of an expression can fuse with the text before it or the one after it.
   */
  private boolean touches(Expr expr, String before, String after) {
    if (before.isEmpty() && after.isEmpty()) {
      return false;
    }
    return switch (expr) {
      case Expr.Text(String text) -> fusions.fuse(before, text) || fusions.fuse(text, after);
      case Expr.Chars(CharSet set) ->
          !fusions.after(before, set).isEmpty() || !fusions.before(after, set).isEmpty();
      case Expr.Sequence(List<Expr> items) ->
          touches(items.getFirst(), before, "") || touches(items.getLast(), "", after);
      case Expr.Choice(List<Expr> branches) ->
          branches.stream().anyMatch(branch -> touches(branch, before, after));
      case Expr.Repeat repeat -> touches(repeat.body(), before, after);
      default -> false;
    };
  }

  /** Splits an expression into alternatives that have what fuses with either text as plain text. */
  private List<Expr> ways(Expr expr, String before, String after) {
    if (!touches(expr, before, after) && !fuseAcross(before, expr, after)) {
      return List.of(expr);
    }
    List<Expr> ways = new ArrayList<>();
    switch (expr) {
      case Expr.Chars(CharSet set) -> {
        ways.add(expr);
        fusions.after(before, set).forEach(c -> ways.add(new Expr.Text(c)));
        fusions.before(after, set).forEach(c -> ways.add(new Expr.Text(c)));
      }
      case Expr.Sequence(List<Expr> items) -> {
        Expr middle = ExprFactory.sequence(items.subList(1, items.size() - 1));
        ways.addAll(ways(items.getFirst(), middle, items.getLast(), before, after));
      }
      case Expr.Choice(List<Expr> branches) ->
          branches.forEach(branch -> ways.addAll(ways(branch, before, after)));
      case Expr.Repeat star when starred(star).size() > 0 -> {
        // The texts take their own neighbours from it. That leaves what fuses across it.
        ways.addAll(List.of(star, ExprFactory.EMPTY));
        bridges(before, star, after).forEach(c -> ways.add(new Expr.Text(c)));
      }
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
        PatternLimits.checkStates(work / MAX_GROWTH);
      }
    }
    return all;
  }
}
