package org.infixsearch.pattern.normalize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Expr.Anchor;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.normalize.PieceNormalizer.Beside;
import org.jspecify.annotations.Nullable;

/**
 * Turns a pattern for values as they were given into one for values as they are stored. It works on
 * the parsed pattern, so a normalizer never sees or makes an operator.
 *
 * <p>Each text is normalized as it would be in its place in a value. If it may have several places
 * it may get several forms: with leading zeros dropped, {@code *007} finds values that end in
 * {@code 007}, and the value {@code 7}. Before that, {@link RunExpander} handles rules that replace
 * a whole run, such as any number by {@code #}, and {@link FusionExpander} rules that merge
 * neighbours, such as {@code ue} to {@code u}. Classes are left to {@link ClassNormalizer}.
 *
 * @lucene.internal
 */
public final class PatternNormalizer {
  /** What lies between one end of an expression and that end of the value. */
  private enum Side {
    /** Nothing. */
    EDGE(Beside.EDGE),
    /** Other parts of the pattern, which may match nothing. */
    NEAR(Beside.values()),
    /** Text that the pattern does not spell out, or none. */
    OPEN(Beside.values()),
    /** Always some text. */
    INSIDE(Beside.WORD, Beside.SPACE);

    @SuppressWarnings("ImmutableEnumChecker") // List.of is.
    final List<Beside> possible;

    Side(Beside... possible) {
      this.possible = List.of(possible);
    }

    /**
     * Tells whether {@code beside} is a space or the value's edge, on a side where the pattern
     * allows any text.
     */
    boolean isOpenTo(Beside beside) {
      return this == OPEN && beside != Beside.WORD;
    }
  }

  /** What a text is stored as in one place. */
  private record Form(Beside before, String text, Beside after) {
    boolean isCoveredBy(Form other) {
      return text.equals(other.text)
          && before.compareTo(other.before) >= 0
          && after.compareTo(other.after) >= 0;
    }
  }

  private final PieceNormalizer pieces;
  private final ClassNormalizer classes;
  private final RunExpander runs;
  private final FusionExpander fusions;

  /** The last text that was left with nothing to match. */
  private @Nullable String emptied;

  /** Whether a class may match nothing if the normalizer removes some of its members. */
  private boolean classesMayVanish = true;

  /** Takes the function that normalizes a whole value. */
  public PatternNormalizer(UnaryOperator<String> normalizer) {
    pieces = new PieceNormalizer(normalizer);
    classes = new ClassNormalizer(pieces);
    runs = new RunExpander(pieces);
    fusions = new FusionExpander(new Fusions(pieces));
  }

  /** Normalizes a pattern that may match anywhere in a value. */
  public Expr anywhere(Expr pattern) {
    return normalize(pattern, Side.OPEN, Side.OPEN, UnaryOperator.identity());
  }

  /**
   * Normalizes a pattern whose match starts the value or else never does, and likewise ends it. An
   * anchor in the result holds at that end of the match.
   */
  public Expr at(Expr pattern, boolean startsValue, boolean endsValue) {
    return normalize(
        pattern,
        startsValue ? Side.EDGE : Side.INSIDE,
        endsValue ? Side.EDGE : Side.INSIDE,
        ExprFactory::whole);
  }

  /**
   * Normalizes {@code pattern}, and throws if only the result would match every value. For that
   * test, {@code searched} adds the anchors that the caller will add.
   */
  private Expr normalize(Expr pattern, Side left, Side right, UnaryOperator<Expr> searched) {
    Expr expanded = fusions.expand(runs.expand(pattern), left == Side.OPEN, right == Side.OPEN);
    Expr normalized = normalize(expanded, left, right);
    if (!matchesEverything(searched.apply(normalized))
        || matchesEverything(searched.apply(pattern))) {
      return normalized;
    }
    // The cause may be an alternative that was added here, and not the user's own text.
    classesMayVanish = false;
    normalized = normalize(pattern, left, right);
    if (matchesEverything(searched.apply(normalized))) {
      // No stored value tells whether it had what was removed, so no answer would be right.
      throw new IllegalArgumentException(
          "the normalizer leaves too little of "
              + (emptied == null ? "the pattern" : Expr.Text.quote(emptied))
              + " to search for: every value would match");
    }
    return normalized;
  }

  private Expr normalize(Expr expr, Side left, Side right) {
    return switch (expr) {
      case Expr.Text(String text) -> text(text, Expr.Text::new, left, right);
      case Expr.Near near ->
          text(
              near.text(),
              form -> new Expr.Near(form, near.edits(), near.transpositions(), near.tight()),
              left,
              right);
      case Expr.Chars(CharSet set) -> {
        ClassNormalizer.Result result = classes.normalize(set);
        yield ExprFactory.repeat(
            result.stored(), classesMayVanish && result.losesMembers() ? 0 : 1, 1);
      }
      // A count is taken to be of stored characters.
      case Expr.Repeat(Expr.Chars(CharSet set), int min, int max) when min != 1 ->
          ExprFactory.repeat(classes.normalize(set).stored(), min, max);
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

  /**
   * Given the {@code side} of {@code item} that faces {@code anchor}, returns that of the next item
   * inwards.
   */
  private static Side past(Expr item, Side side, @Nullable Anchor anchor) {
    if (item.equals(anchor) || (anchor == Anchor.END && item == Expr.Boundary.LAST_LINE_END)) {
      return Side.EDGE;
    }
    if (side == Side.INSIDE || item instanceof Expr.Boundary) {
      return side;
    }
    boolean gap =
        item instanceof Expr.Repeat run && run.body() instanceof Expr.Chars && run.max() != 1;
    return side == Side.OPEN || gap ? Side.OPEN : Side.NEAR;
  }

  /**
   * Returns the stored forms of a text: inside a word and, where they differ, beside a space or an
   * end of the value.
   */
  private Expr text(String text, Function<String, Expr> pattern, Side left, Side right) {
    List<Form> forms = new ArrayList<>();
    for (Beside before : left.possible) {
      for (Beside after : right.possible) {
        Form form = new Form(before, pieces.at(text, before, after), after);
        // A text that vanishes in one place is not looked for there if it can lie anywhere. Under
        // a normalizer that trims, "* *" would find every value.
        boolean vanishes =
            !forms.isEmpty()
                && pattern.apply(form.text).isNullable()
                && (left.isOpenTo(before) || right.isOpenTo(after));
        if (!vanishes && forms.stream().noneMatch(form::isCoveredBy)) {
          forms.add(form);
        }
      }
    }
    List<Expr> branches = new ArrayList<>();
    for (Form form : forms) {
      Expr stored = pattern.apply(form.text);
      emptied = stored.isNullable() && !text.isEmpty() ? text : emptied;
      branches.add(
          ExprFactory.sequence(
              condition(left, form.before, Anchor.START, Expr.Boundary.NO_WORD_BEFORE),
              stored,
              condition(right, form.after, Anchor.END, Expr.Boundary.NO_WORD_AFTER)));
    }
    return ExprFactory.choice(branches);
  }

  /**
   * Returns what a form needs at one end to have {@code beside} there: the anchor {@code edge}, the
   * boundary {@code noWord}, or nothing.
   */
  private Expr condition(Side side, Beside beside, Anchor edge, Expr.Boundary noWord) {
    return switch (beside) {
      case WORD -> ExprFactory.EMPTY;
      case SPACE -> pieces.keepsWordsApart() ? noWord : ExprFactory.EMPTY;
      case EDGE -> side == Side.EDGE ? ExprFactory.EMPTY : edge;
    };
  }

  private static Expr distinct(List<Expr> branches) {
    return ExprFactory.choice(ExprFactory.choice(branches).branches().stream().distinct().toList());
  }

  /** Tells whether a pattern finds every value that is long enough. */
  private static boolean matchesEverything(Expr pattern) {
    for (Expr branch : pattern.forSingleLines().branches()) {
      boolean hasGap =
          branch.items().stream()
              .anyMatch(
                  item ->
                      item instanceof Expr.Repeat run
                          && run.body().equals(ExprFactory.ANY_CHAR)
                          && run.max() == Expr.UNBOUNDED);
      if (hasGap
          ? matchesAnyText(branch, true, true)
          : matchesAnyText(branch, true, false) || matchesAnyText(branch, false, true)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether an expression matches whatever the characters are, where some anchors hold. */
  private static boolean matchesAnyText(Expr expr, boolean start, boolean end) {
    return switch (expr) {
      case Anchor anchor -> anchor == Anchor.START ? start : end;
      case Expr.Sequence(List<Expr> items) ->
          items.stream().allMatch(item -> matchesAnyText(item, start, end));
      case Expr.Choice(List<Expr> branches) ->
          branches.stream().anyMatch(branch -> matchesAnyText(branch, start, end));
      case Expr.Repeat repeat -> repeat.min() == 0 || matchesAnyText(repeat.body(), start, end);
      default -> expr.isNullable() || expr.equals(ExprFactory.ANY_CHAR);
    };
  }
}
