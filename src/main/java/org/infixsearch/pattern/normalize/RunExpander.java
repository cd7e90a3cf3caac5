package org.infixsearch.pattern.normalize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a pattern for a normalizer that masks a whole run of a class, such as a number or a
 * hash. The pattern matches the same values as before.
 *
 * <p>If each number is stored as {@code #}, no stored value has three digits. So {@code [0-9]{3}}
 * gains the alternative {@code 012}, and {@code 5[0-9][0-9]} gains {@code 512}. Those are
 * normalized like any text.
 */
final class RunExpander {
  /** Neither a larger class nor a longer run is tried. */
  private static final int LIMIT = 256;

  private static final CharSet DIGITS = CharSet.range('0', '9');

  private final PieceNormalizer pieces;

  RunExpander(PieceNormalizer pieces) {
    this.pieces = pieces;
  }

  Expr expand(Expr expr) {
    if (expr instanceof Expr.Text) {
      return expr;
    }
    List<Expr> items = new ArrayList<>();
    for (Expr item : expr.items()) {
      if (item instanceof Expr.Text(String text)) {
        text.codePoints().forEach(c -> items.add(new Expr.Text(Character.toString(c))));
      } else {
        items.add(item.map(this::expand));
      }
    }

    return withExamples(items);
  }

  /**
   * A run is a class, with the items on both its sides that match only members of it. A class of
   * some digits counts as one of all.
   */
  private Expr withExamples(List<Expr> items) {
    List<Expr> expanded = new ArrayList<>();
    Map<CharSet, Integer> triedUpTo = new HashMap<>();
    int copied = 0;
    for (int at = 0; at < items.size(); at = Math.max(at + 1, copied)) {
      CharSet set = classOf(items.get(at));
      if (set == null || items.get(at) instanceof Expr.Text) {
        continue;
      }
      set = isWithin(items.get(at), DIGITS) ? DIGITS : set;
      if (at < triedUpTo.getOrDefault(set, 0)) {
        continue;
      }
      int start = at;
      while (start > Math.max(copied, at - LIMIT) && isWithin(items.get(start - 1), set)) {
        start--;
      }
      int end = at + 1;
      while (end < Math.min(items.size(), at + LIMIT) && isWithin(items.get(end), set)) {
        end++;
      }
      triedUpTo.put(set, end);
      List<Expr> run = items.subList(start, end);
      String example = example(run, false);
      if (isMasked(example, example(run, true))) {
        expanded.addAll(items.subList(copied, start));
        expanded.add(
            ExprFactory.choice(List.of(ExprFactory.sequence(run), new Expr.Text(example))));
        copied = end;
      }
    }
    expanded.addAll(items.subList(copied, items.size()));
    return ExprFactory.sequence(expanded);
  }

  /** Returns the characters of an item that is one character or a small class, repeated or not. */
  private static @Nullable CharSet classOf(Expr item) {
    return switch (item instanceof Expr.Repeat repeat ? repeat.body() : item) {
      case Expr.Chars(CharSet set) when set.size() <= LIMIT -> set;
      case Expr.Text(String text) when text.codePointCount(0, text.length()) == 1 ->
          CharSet.range(text.codePointAt(0), text.codePointAt(0));
      default -> null;
    };
  }

  private static boolean isWithin(Expr item, CharSet set) {
    CharSet own = classOf(item);
    return own != null && own.without(set).size() == 0;
  }

  /**
   * Returns a shortest text that a run matches, or the empty text if that is too long. It goes
   * through the members of each class, upwards or downwards.
   */
  private static String example(List<Expr> run, boolean downwards) {
    StringBuilder example = new StringBuilder();
    int length = 0;
    for (Expr item : run) {
      int[] members = Objects.requireNonNull(classOf(item)).members().toArray();
      for (int left = item instanceof Expr.Repeat repeat ? repeat.min() : 1; left > 0; left--) {
        if (length == LIMIT) {
          return "";
        }
        int index = length++ % members.length;
        example.appendCodePoint(members[downwards ? members.length - 1 - index : index]);
      }
    }
    return example.toString();
  }

  /** Tells whether two texts are stored alike, and not character by character. */
  private boolean isMasked(String text, String other) {
    String stored = text.isEmpty() ? text : pieces.asWords(text);
    return !stored.isEmpty()
        && stored.equals(pieces.asWords(other))
        && !stored.equals(
            text.codePoints()
                .mapToObj(c -> pieces.asWords(Character.toString(c)))
                .collect(Collectors.joining()));
  }
}
