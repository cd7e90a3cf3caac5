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
 * Normalizes character classes. Under {@code lowercase}, {@code [A-Z]} also matches {@code a} to
 * {@code z}, and {@code [^A-Z]} excludes those too.
 */
final class ClassNormalizer {
  /** A longer range, such as a whole script, stays as it is: trying each member would be slow. */
  private static final int MAX_RANGE = 1024;

  private static final int ASCII = 0x80;

  /**
   * A normalized class.
   *
   * @param stored matches what the members are stored as; the empty text if all are removed
   * @param losesMembers whether the normalizer removes some of them
   */
  record Result(Expr stored, boolean losesMembers) {}

  private final PieceNormalizer pieces;
  private final Map<CharSet, Result> classes = new HashMap<>();

  /** How many members have been looked at. */
  private long work;

  ClassNormalizer(PieceNormalizer pieces) {
    this.pieces = pieces;
  }

  Result normalize(CharSet set) {
    if (new Expr.Chars(set).forSingleLines().equals(ExprFactory.ANY_CHAR)) {
      return new Result(new Expr.Chars(set), false);
    }
    return classes.computeIfAbsent(
        set, key -> set.contains(Character.MAX_CODE_POINT) ? negated(set) : listed(set));
  }

  private Result listed(CharSet members) {
    CharSet.Builder singles = new CharSet.Builder().add(members);
    Set<String> longer = new LinkedHashSet<>();
    int removed = 0;
    for (int range = 0; range < members.rangeCount(); range++) {
      addIfShifted(members.first(range), members.last(range), singles);
      for (String member : mayChange(members.first(range), members.last(range))) {
        removed += pieces.inside(member).isEmpty() ? 1 : 0;
        for (String stored : List.of(pieces.inside(member), pieces.asWords(member))) {
          if (isOneCharacter(stored)) {
            singles.add(stored.codePointAt(0), stored.codePointAt(0));
          } else if (!stored.isEmpty()) {
            longer.add(stored);
          }
        }
      }
    }
    List<Expr> branches = new ArrayList<>(List.of(ExprFactory.chars(singles.build())));
    longer.forEach(text -> branches.add(new Expr.Text(text)));
    return new Result(
        removed == members.size() ? ExprFactory.EMPTY : ExprFactory.choice(branches), removed > 0);
  }

  private Result negated(CharSet set) {
    CharSet excluded = set.complement();
    CharSet.Builder stored = new CharSet.Builder().add(excluded);
    for (int range = 0; range < excluded.rangeCount(); range++) {
      int first = excluded.first(range);
      int last = excluded.last(range);
      addIfShifted(first, last, stored);
      for (String member : mayChange(first, last)) {
        String form = pieces.inside(member);
        // A range of accented letters must not exclude i, though it has İ.
        if (isOneCharacter(form) && (first == last || first < ASCII || form.charAt(0) >= ASCII)) {
          stored.add(form.codePointAt(0), form.codePointAt(0));
        }
      }
    }
    boolean losesMembers =
        mayChange(' ', '~').stream()
            .anyMatch(
                c ->
                    set.contains(c.charAt(0))
                        && pieces.inside(c).isEmpty()
                        && !pieces.cutsValue(c));
    return new Result(ExprFactory.chars(stored.build().complement()), losesMembers);
  }

  /**
   * If both ends of a range shift by the same distance, adds all between: [Α-Ω] gives [α-ω], with
   * ς.
   */
  private void addIfShifted(int first, int last, CharSet.Builder stored) {
    String from = pieces.inside(Character.toString(first));
    String to = pieces.inside(Character.toString(last));
    if (isOneCharacter(from)
        && isOneCharacter(to)
        && to.codePointAt(0) - from.codePointAt(0) == last - first) {
      stored.add(from.codePointAt(0), to.codePointAt(0));
    }
  }

  private static boolean isOneCharacter(String text) {
    return text.codePointCount(0, text.length()) == 1;
  }

  /** Returns the characters of a range, or none if it is long or the normalizer leaves it alone. */
  private List<String> mayChange(int first, int last) {
    if (last - first >= MAX_RANGE) {
      return List.of();
    }
    work += last - first + 1;
    PatternLimits.checkStates(work);
    List<String> all =
        IntStream.rangeClosed(first, last)
            .filter(c -> Character.getType(c) != Character.SURROGATE)
            .mapToObj(Character::toString)
            .toList();
    String spaced = String.join(" ", all);
    return pieces.asWords(spaced).equals(spaced) ? List.of() : all;
  }
}
