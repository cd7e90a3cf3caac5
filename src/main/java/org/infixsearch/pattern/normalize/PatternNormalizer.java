package org.infixsearch.pattern.normalize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.ExprFactory;
import org.jspecify.annotations.Nullable;

/**
 * Turns a pattern for values as they were given into one for values as they are stored. It works on
 * the parsed pattern, so a normalizer never sees or makes an operator.
 *
 * <p>Each text is normalized as it would be in its place in a value. If it may have several places
 * it may get several forms: with leading zeros dropped, {@code *007} finds values that end in
 * {@code 007}, and the value {@code 7}. Before that, {@link JoinExpander} sees to the rules that
 * reach over the end of a text. Classes are left to {@link ClassNormalizer}.
 *
 * @lucene.internal
 */
public final class PatternNormalizer {
  /** What lies between one end of an expression and that end of the value. */
  private enum Side {
    /** Nothing. */
    EDGE,
    /** Other parts of the pattern, which may match nothing. */
    NEAR,
    /** Text that the pattern does not spell out, or none. */
    OPEN,
    /** Always some text. */
    INSIDE
  }

  private final PieceNormalizer pieces;
  private final ClassNormalizer classes;
  private final JoinExpander joins;

  /** The last text that was left with nothing to match. */
  private @Nullable String emptied;

  /** Takes the function that normalizes a whole value. */
  public PatternNormalizer(UnaryOperator<String> normalizer) {
    pieces = new PieceNormalizer(normalizer);
    classes = new ClassNormalizer(pieces);
    joins = new JoinExpander(new Joins(pieces));
  }

  /** Normalizes a pattern that may match anywhere in a value. */
  public Expr anywhere(Expr pattern) {
    Expr normalized = normalize(joins.expand(pattern, true, true), Side.OPEN, Side.OPEN);
    checkNotEmptied(pattern, normalized);
    return normalized;
  }

  /**
   * Normalizes a pattern whose match starts the value or else never does, and likewise ends it. An
   * anchor in the result holds at that end of the match.
   */
  public Expr at(Expr pattern, boolean startsValue, boolean endsValue) {
    Expr normalized =
        normalize(
            joins.expand(pattern, false, false),
            startsValue ? Side.EDGE : Side.INSIDE,
            endsValue ? Side.EDGE : Side.INSIDE);
    checkNotEmptied(ExprFactory.whole(pattern), ExprFactory.whole(normalized));
    return normalized;
  }

  private Expr normalize(Expr expr, Side left, Side right) {
    return switch (expr) {
      case Expr.Text(String text) -> text(text, Expr.Text::new, left, right);
      case Expr.Near near ->
          text(near.text(), form -> new Expr.Near(form, near.edits(), near.tight()), left, right);
      case Expr.Chars(CharSet set) -> classes.normalize(set);
      case Expr.Sequence(List<Expr> items) -> sequence(items, left, right);
      case Expr.Choice(List<Expr> branches) ->
          distinct(branches.stream().map(branch -> normalize(branch, left, right)).toList());
      case Expr.Repeat(Expr body, int min, int max) ->
          ExprFactory.repeat(
              max == 1
                  ? normalize(body, left, right)
                  : normalize(body, past(body, left, null), past(body, right, null)),
              min,
              max);
      default -> expr;
    };
  }

  private Expr sequence(List<Expr> items, Side left, Side right) {
    Side[] rights = new Side[items.size()];
    Side side = right;
    for (int i = items.size() - 1; i >= 0; i--) {
      rights[i] = side;
      side = past(items.get(i), side, Anchor.END);
    }
    List<Expr> normalized = new ArrayList<>();
    side = left;
    for (int i = 0; i < items.size(); i++) {
      normalized.add(normalize(items.get(i), side, rights[i]));
      side = past(items.get(i), side, Anchor.START);
    }
    return ExprFactory.sequence(normalized);
  }

  /** Moves inwards past an item, given the anchor for the end of the value that is left behind. */
  private static Side past(Expr item, Side side, @Nullable Anchor anchor) {
    if (item.equals(anchor)) {
      return Side.EDGE;
    }
    if (side == Side.INSIDE || item instanceof Expr.Boundary) {
      return side;
    }
    boolean gap =
        item instanceof Expr.Repeat run && run.body() instanceof Expr.Chars && run.max() != 1;
    return side == Side.OPEN || gap ? Side.OPEN : Side.NEAR;
  }

  /** Returns the forms of a text: the innermost, and those at an end of the value that differ. */
  private Expr text(String text, Function<String, Expr> pattern, Side left, Side right) {
    boolean atStart = left == Side.EDGE;
    boolean atEnd = right == Side.EDGE;
    boolean mayStart = left == Side.NEAR || left == Side.OPEN;
    boolean mayEnd = right == Side.NEAR || right == Side.OPEN;
    String usual = pieces.at(text, atStart, atEnd);
    String first = mayStart ? pieces.at(text, true, atEnd) : usual;
    String last = mayEnd ? pieces.at(text, atStart, true) : usual;
    String only = mayStart && mayEnd ? pieces.whole(text) : usual;

    // A text that vanishes at an end is not looked for there if it can lie anywhere. Under a
    // normalizer that trims, "* *" would find every value.
    List<Expr> forms = new ArrayList<>(List.of(pattern.apply(usual)));
    if (!first.equals(usual) && (left != Side.OPEN || !pattern.apply(first).isNullable())) {
      forms.add(ExprFactory.sequence(Anchor.START, pattern.apply(first)));
    }
    if (!last.equals(usual) && (right != Side.OPEN || !pattern.apply(last).isNullable())) {
      forms.add(ExprFactory.sequence(pattern.apply(last), Anchor.END));
    }
    if (!List.of(usual, first, last).contains(only)
        && ((left != Side.OPEN && right != Side.OPEN) || !pattern.apply(only).isNullable())) {
      forms.add(ExprFactory.sequence(Anchor.START, pattern.apply(only), Anchor.END));
    }
    if (!text.isEmpty() && forms.stream().anyMatch(form -> isEmptyAt(form, true, true))) {
      emptied = text;
    }
    return ExprFactory.choice(forms);
  }

  private static Expr distinct(List<Expr> branches) {
    return ExprFactory.choice(ExprFactory.choice(branches).branches().stream().distinct().toList());
  }

  /** No stored value tells whether it had what the normalizer removed, so no answer is right. */
  private void checkNotEmptied(Expr pattern, Expr normalized) {
    if (matchesEverything(normalized) && !matchesEverything(pattern)) {
      throw new IllegalArgumentException(
          "the normalizer leaves too little of "
              + (emptied == null ? "the pattern" : Expr.Text.quote(emptied))
              + " to search for: every value would match");
    }
  }

  private static boolean matchesEverything(Expr pattern) {
    for (Expr branch : pattern.branches()) {
      if (branch.items().contains(ExprFactory.ANYTHING)
          ? isEmptyAt(branch, true, true)
          : isEmptyAt(branch, true, false) || isEmptyAt(branch, false, true)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether an expression matches the empty text at a place where some anchors hold. */
  private static boolean isEmptyAt(Expr expr, boolean start, boolean end) {
    return switch (expr) {
      case Anchor anchor -> anchor == Anchor.START ? start : end;
      case Expr.Sequence(List<Expr> items) ->
          items.stream().allMatch(item -> isEmptyAt(item, start, end));
      case Expr.Choice(List<Expr> branches) ->
          branches.stream().anyMatch(branch -> isEmptyAt(branch, start, end));
      case Expr.Repeat repeat -> repeat.min() == 0 || isEmptyAt(repeat.body(), start, end);
      default -> expr.isNullable();
    };
  }
}
