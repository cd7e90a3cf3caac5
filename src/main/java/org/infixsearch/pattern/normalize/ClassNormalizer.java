package org.infixsearch.pattern.normalize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.ExprFactory;
import org.infixsearch.pattern.expression.PatternLimits;

/**
 * Normalizes character classes. A class gains what its members are stored as, so that {@code [A-Z]}
 * finds lower-cased letters, and a negated class loses that. One whose members are all removed
 * stands for the empty text.
 */
final class ClassNormalizer {
  /** A longer range is no list of characters that someone has in mind, and stays as it is. */
  private static final int MAX_RANGE = 1024;

  private final PieceNormalizer pieces;
  private final Map<CharSet, Expr> classes = new HashMap<>();

  /** How many members have been looked at. */
  private long work;

  ClassNormalizer(PieceNormalizer pieces) {
    this.pieces = pieces;
  }

  Expr normalize(CharSet set) {
    return classes.computeIfAbsent(set, this::normalizeOnce);
  }

  private Expr normalizeOnce(CharSet set) {
    boolean negated = set.contains(Character.MAX_CODE_POINT);
    CharSet members = negated ? set.complement() : set;
    CharSet.Builder singles = new CharSet.Builder().add(members);
    Set<String> longer = new LinkedHashSet<>();
    int removed = 0;
    for (int range = 0; range < members.rangeCount(); range++) {
      for (int c : mayChange(members.first(range), members.last(range))) {
        String stored = pieces.inside(Character.toString(c));
        if (stored.isEmpty()) {
          removed++;
        } else if (stored.codePointCount(0, stored.length()) > 1) {
          longer.add(stored);
        } else if (!members.contains(stored.codePointAt(0))) {
          singles.add(stored.codePointAt(0), stored.codePointAt(0));
        }
      }
    }
    if (negated) {
      return ExprFactory.chars(singles.build().complement());
    }
    if (removed == members.size()) {
      return ExprFactory.EMPTY;
    }
    List<Expr> branches = new ArrayList<>(List.of(ExprFactory.chars(singles.build())));
    longer.forEach(text -> branches.add(new Expr.Text(text)));
    return ExprFactory.choice(branches);
  }

  /** Returns the characters of a range, or none if it is long or the normalizer leaves it alone. */
  private int[] mayChange(int first, int last) {
    if (last - first >= MAX_RANGE) {
      return new int[0];
    }
    work += last - first + 1;
    PatternLimits.checkStates(work);
    int[] all =
        IntStream.rangeClosed(first, last)
            .filter(c -> Character.getType(c) != Character.SURROGATE)
            .toArray();
    String text = new String(all, 0, all.length);
    return pieces.inside(text).equals(text) ? new int[0] : all;
  }
}
