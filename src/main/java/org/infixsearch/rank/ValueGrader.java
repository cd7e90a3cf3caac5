package org.infixsearch.rank;

import java.util.function.IntFunction;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.search.ValueChecker;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Framing;
import org.infixsearch.text.Scratch;
import org.jspecify.annotations.Nullable;

/** Grades a document by reading its values. For use by one thread. */
final class ValueGrader {
  private final int lastTier;
  private final Lookup.@Nullable Literal literal;
  private final IntFunction<ValueChecker> newChecker;
  private final @Nullable ValueChecker[] checkers;
  private final Scratch folded = new Scratch();

  /** Takes a function that makes the checker of a tier's plan. */
  ValueGrader(Ranking ranking, IntFunction<ValueChecker> newChecker) {
    this.newChecker = newChecker;
    lastTier = ranking.lastTier();
    literal = ranking.literal();
    checkers = new ValueChecker[lastTier + 1];
  }

  /**
   * Returns the grade of the best of a hit's framed values. A document that is no hit gets some
   * grade of the last tier.
   */
  Grade grade(BytesRef values) {
    int bestTier = lastTier;
    int bestLength = Integer.MAX_VALUE;
    int limit = values.offset + values.length;
    for (int start = values.offset, end; start < limit; start = end) {
      end = Math.min(Framing.endOfValue(values.bytes, start) + 1, limit);
      BytesRef value = new BytesRef(values.bytes, start, end - start);
      int length = Math.max(0, value.length - Framing.OVERHEAD);
      int tier =
          literal != null ? tierOf(literal, value) : tierOf(value, value.length == values.length);
      if (tier < bestTier || (tier == bestTier && length < bestLength)) {
        bestTier = tier;
        bestLength = length;
      }
    }
    return new Grade(bestTier, bestLength);
  }

  /** Returns the tier of one framed value, or one past the last if it does not match. */
  private int tierOf(BytesRef value, boolean knownToMatch) {
    int best = 0;
    int worst = knownToMatch ? lastTier : lastTier + 1;
    while (best < worst) {
      int middle = (best + worst) >>> 1;
      if (checker(middle).matches(value)) {
        worst = middle;
      } else {
        best = middle + 1;
      }
    }
    return best;
  }

  /** The same for a plain text, in one pass and with no automaton to build. */
  private int tierOf(Lookup.Literal text, BytesRef framed) {
    checker(lastTier).charge(framed.length);
    BytesRef value = text.isCaseless() ? CaseFolding.fold(framed, folded) : framed;
    BytesFinder finder = text.finder();
    int start = value.offset + 1;
    int end = value.offset + value.length - 1;
    int at = finder.indexIn(value.bytes, start, end);
    if (at < 0) {
      return lastTier + 1;
    }
    if (at == start) {
      boolean whole = finder.needle().length == end - start;
      return (whole ? Place.WHOLE_VALUE : Place.VALUE_START).rank();
    }
    for (; at >= 0; at = finder.nextIndexIn(value.bytes, at, end)) {
      if (Place.separatesWords(Utf8.decodeBefore(value.bytes, start, at))) {
        return Place.WORD_START.rank();
      }
    }
    return Place.INSIDE_WORD.rank();
  }

  private ValueChecker checker(int tier) {
    ValueChecker checker = checkers[tier];
    if (checker == null) {
      checker = newChecker.apply(tier);
      checkers[tier] = checker;
    }
    return checker;
  }
}
