package org.infixsearch.rank;

import java.util.IdentityHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.automata.MatchFinder;
import org.infixsearch.pattern.automata.MatchFinder.Match;
import org.infixsearch.pattern.automata.NfaBuilder;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.search.ValueChecker;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Framing;
import org.infixsearch.text.Scratch;
import org.infixsearch.text.Words;
import org.jspecify.annotations.Nullable;

/** Grades a document by reading its values. For use by one thread. */
final class ValueGrader {
  /** What a match must reach at one of its ends. */
  private enum Edge {
    NOTHING,
    WORD,
    VALUE
  }

  /**
   * A value without its frame, as it is stored and as a plain text is looked for in it.
   *
   * @param folded null if folding its case moves a character, as it does after a Kelvin sign
   */
  private record Value(BytesRef text, @Nullable BytesRef folded) {
    int start() {
      return text.offset;
    }

    int end() {
      return text.offset + text.length;
    }

    BytesRef framed() {
      int end = Math.min(end() + 1, text.bytes.length); // Damaged text may lack its terminator.
      return new BytesRef(text.bytes, start() - 1, end - (start() - 1));
    }

    boolean breaksAtCapital() {
      for (int at = start(); at < end(); at++) {
        if (WordBreaks.breaksAtCapital(text, at)) {
          return true;
        }
      }
      return false;
    }

    boolean canStart(Edge edge, int at) {
      return edge == Edge.NOTHING || WordBreaks.startsWord(text, at);
    }

    boolean canEnd(Edge edge, int at) {
      return edge == Edge.VALUE
          ? at == end()
          : edge == Edge.NOTHING || WordBreaks.endsWord(text, at);
    }
  }

  private final Ranking ranking;
  private final Function<Plan, ValueChecker> newChecker;
  private final IdentityHashMap<Plan, ValueChecker> checkers = new IdentityHashMap<>();
  private final Scratch folded = new Scratch();

  /** The pattern with each number of edits, and the same for the word typed before. */
  private final Finder[] finders;

  private final Finder[] previous;

  ValueGrader(Ranking ranking, Function<Plan, ValueChecker> newChecker) {
    this.ranking = ranking;
    this.newChecker = newChecker;
    Function<Ranking, Finder[]> findersOf =
        word ->
            word.plansByEdits().stream()
                .map(plan -> new Finder(plan, newChecker.apply(plan)))
                .toArray(Finder[]::new);
    finders = findersOf.apply(ranking);
    previous = ranking.previous() == null ? new Finder[0] : findersOf.apply(ranking.previous());
  }

  /** Returns the grade of the best of a hit's framed values. */
  Grade grade(BytesRef values) {
    finders[0].checker.charge(values.length);
    Grade best = null;
    for (BytesRef text : Framing.split(values)) {
      Value value = new Value(text, ranking.ignoresCase() ? fold(text) : text);
      int edits = fewestEdits(finders, value, text.length + Framing.OVERHEAD == values.length);
      if (edits < finders.length) {
        Grade grade = new Grade(edits, placeOf(edits, value), text.length);
        best = best == null || ranking.score(grade) > ranking.score(best) ? grade : best;
      }
    }
    return best == null ? new Grade(finders.length - 1, Place.INSIDE_WORD, values.length) : best;
  }

  private @Nullable BytesRef fold(BytesRef text) {
    BytesRef result = CaseFolding.fold(text, folded);
    if (result.length != text.length) {
      return null;
    }
    // The top two bits of a byte tell whether it starts a character.
    long differences = 0;
    int i = 0;
    for (; i <= text.length - Long.BYTES; i += Long.BYTES) {
      differences |= Words.get(result.bytes, i) ^ Words.get(text.bytes, text.offset + i);
    }
    for (; i < text.length; i++) {
      differences |= (result.bytes[i] ^ text.bytes[text.offset + i]) & 0xFF;
    }
    return (differences & Words.repeat((byte) 0xC0)) == 0 ? result : null;
  }

  /** Returns the index of the first finder that has a match, or their number if none has. */
  private static int fewestEdits(Finder[] finders, Value value, boolean isKnownHit) {
    int edits = 0;
    while (edits < finders.length - (isKnownHit ? 1 : 0) && !finders[edits].isIn(value)) {
      edits++;
    }
    return edits;
  }

  private Place placeOf(int edits, Value value) {
    Finder finder = finders[edits];
    int start = value.start();
    int end = value.end();
    Match before = matchOfPrevious(value);
    if (before != null) {
      return placeAfter(before, finder, value);
    }
    if (finder.literal == null && !value.breaksAtCapital()) {
      return placeByTiers(edits, value);
    }
    Place place = finder.atWord(value, start, start, Place.FIRST_WORD, Place.VALUE_START);
    if (place == Place.FIRST_WORD
        && finder.find(value, start, start, Edge.WORD, Edge.VALUE) != null) {
      return Place.WHOLE_VALUE;
    }
    if (place == null) {
      place = finder.atWord(value, start, end, Place.WORD, Place.WORD_START);
    }
    return place == null ? Place.INSIDE_WORD : place;
  }

  /** The tiers' checkers are much faster than a finder's automaton, but know only separators. */
  private Place placeByTiers(int edits, Value value) {
    int best = edits * Grade.TIERS_PER_EDIT;
    for (int worst = best + Grade.TIERS_PER_EDIT - 1; best < worst; ) {
      int middle = (best + worst) >>> 1;
      if (checkers.computeIfAbsent(ranking.surely(middle), newChecker).matches(value.framed())) {
        worst = middle;
      } else {
        best = middle + 1;
      }
    }
    return Grade.of(best, 0).place();
  }

  /** Returns the first match of the word typed before that starts a word, or else its first. */
  private @Nullable Match matchOfPrevious(Value value) {
    int edits = fewestEdits(previous, value, false);
    if (edits == previous.length) {
      return null;
    }
    Match match = previous[edits].find(value, value.start(), value.end(), Edge.WORD, Edge.NOTHING);
    return match != null
        ? match
        : previous[edits].find(value, value.start(), value.end(), Edge.NOTHING, Edge.NOTHING);
  }

  private static Place placeAfter(Match before, Finder finder, Value value) {
    int end = value.end();
    int next = before.end();
    while (next < end
        && (Utf8.isTrail(value.text.bytes[next])
            || WordBreaks.isSeparator(Utf8.at(value.text, next))
            || !WordBreaks.startsWord(value.text, next))) {
      next++;
    }
    Place place = finder.atWord(value, before.end(), next, Place.NEXT_WORD, Place.NEXT_WORD_START);
    if (place == null) {
      place = finder.atWord(value, next, end, Place.LATER_WORD, Place.LATER_WORD_START);
    }
    if (place == null) {
      int last = before.start() - 1;
      place =
          finder.atWord(value, value.start(), last, Place.EARLIER_WORD, Place.EARLIER_WORD_START);
    }
    if (place == null
        && finder.find(value, before.end(), end, Edge.NOTHING, Edge.NOTHING) != null) {
      place = Place.INSIDE_LATER_WORD;
    }
    return place == null ? Place.INSIDE_WORD : place;
  }

  /** Finds the matches of one pattern: of a plain text by itself, and of others by an automaton. */
  private static final class Finder {
    private final Plan plan;
    private final ValueChecker checker;
    private final @Nullable BytesFinder literal;
    private @Nullable MatchFinder automaton;

    Finder(Plan plan, ValueChecker checker) {
      this.plan = plan;
      this.checker = checker;
      boolean isText = plan.pattern() instanceof Expr.Text(String text) && !text.isEmpty();
      literal = isText ? plan.literalsInOrder().getFirst().finder() : null;
    }

    boolean isIn(Value value) {
      if (literal != null && value.folded != null) {
        return literal.isIn(value.folded);
      }
      return checker.matches(value.framed());
    }

    /**
     * Looks at the matches that start a word from {@code from} to {@code to}. Returns {@code whole}
     * if one also ends a word, {@code part} if none does, and null if there are none.
     */
    @Nullable Place atWord(Value value, int from, int to, Place whole, Place part) {
      Match first = find(value, from, to, Edge.WORD, Edge.NOTHING);
      if (first == null) {
        return null;
      }
      boolean isWhole =
          value.canEnd(Edge.WORD, first.end())
              || find(value, from, to, Edge.WORD, Edge.WORD) != null;
      return isWhole ? whole : part;
    }

    /** Returns the match that ends first, of those that start from {@code from} to {@code to}. */
    @Nullable Match find(Value value, int from, int to, Edge start, Edge end) {
      if (literal == null || value.folded == null) {
        if (automaton == null) {
          automaton = new MatchFinder(NfaBuilder.build(plan.pattern(), plan.ignoresCase()));
        }
        IntPredicate canStart = at -> value.canStart(start, at);
        return automaton.find(
            value.text, from, to, canStart, at -> value.canEnd(end, at), checker::spend);
      }
      int length = literal.needle().length;
      int shift = value.start() - value.folded.offset;
      int limit = Math.min(value.end(), to + length) - shift;
      int at = literal.indexIn(value.folded.bytes, from - shift, limit);
      for (; at >= 0; at = literal.nextIndexIn(value.folded.bytes, at, limit)) {
        if (value.canStart(start, at + shift) && value.canEnd(end, at + shift + length)) {
          return new Match(at + shift, at + shift + length);
        }
      }
      return null;
    }
  }
}
