package org.infixsearch.pattern.automata;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr.Boundary;
import org.infixsearch.primitives.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an {@link Nfa} that has word boundaries as one that has none, and reads the characters
 * on both sides of a match instead. The same values contain a match of either. So a {@link Dfa}
 * needs no look-around, and can be walked down a tree like any other.
 *
 * <p>This is a product construction. A new state is an old one, together with whether the last
 * character was a word character, and with what the boundaries passed since then allow the next to
 * be.
 *
 * @lucene.internal
 */
public final class BoundaryRemover {
  private static final CharSet WORD_CHARS = CharSet.where(Boundary::isWordChar);
  private static final CharSet OTHER_CHARS = WORD_CHARS.complement();

  // What the next character may be, as bits. The end of the value counts as other.
  private static final int OTHER = 1;
  private static final int WORD = 2;
  private static final int EITHER = OTHER | WORD;

  /** About how many nanoseconds it takes to add a state. */
  private static final int WORK_PER_STATE = 100;

  private final Nfa in;
  private final Nfa out = new Nfa();

  /**
   * For each {@link #situation}, the new state of each old one, or 0. Most situations never occur.
   */
  private final int[] @Nullable [] numbers = new int[2 * (EITHER + 1)][];

  /** Pairs of an old state and a situation, whose new state has no targets yet. */
  private final IntList pending = new IntList();

  private final Map<CharSet, CharSet> wordParts = new HashMap<>();
  private final Map<CharSet, CharSet> otherParts = new HashMap<>();

  private BoundaryRemover(Nfa in) {
    this.in = in;
  }

  /** Returns an automaton without boundaries, which is the given one if that has none. */
  public static Nfa removeFrom(Nfa nfa, ResourceMeter meter) {
    return nfa.hasBoundaries() ? new BoundaryRemover(nfa).build(meter) : nfa;
  }

  private Nfa build(ResourceMeter meter) {
    int afterOther = state(in.start(), false, EITHER);
    out.setStart(
        looksBehind()
            ? out.addFork(
                out.add(Nfa.AT_START, afterOther),
                out.addChars(OTHER_CHARS, afterOther),
                out.addChars(WORD_CHARS, state(in.start(), true, EITHER)))
            : afterOther);
    while (!pending.isEmpty()) {
      meter.spend(WORK_PER_STATE);
      int situation = pending.removeLast();
      int old = pending.removeLast();
      boolean afterWord = situation > EITHER;
      int next = situation & EITHER;
      out.setTargets(state(old, afterWord, next), targets(old, afterWord, next).toArray());
    }
    return out;
  }

  /** Tells whether a boundary can come before the first character of a match. */
  private boolean looksBehind() {
    StateSet first = new StateSet(in);
    first.add(in.start(), true, true);
    return Arrays.stream(first.toArray()).anyMatch(state -> in.kind(state) == Nfa.BOUNDARY);
  }

  private static int situation(boolean afterWord, int next) {
    return (afterWord ? EITHER + 1 : 0) + next;
  }

  /** Returns the new state, a fork, for an old one in some situation. */
  private int state(int old, boolean afterWord, int next) {
    int situation = situation(afterWord, next);
    int[] known = numbers[situation];
    if (known == null) {
      known = new int[in.size()];
      numbers[situation] = known;
    }
    if (known[old] == 0) {
      known[old] = out.add(Nfa.FORK, 0);
      pending.add(old, situation);
    }
    return known[old];
  }

  private IntList targets(int old, boolean afterWord, int next) {
    IntList targets = new IntList(2);
    switch (in.kind(old)) {
      case Nfa.FORK -> {
        for (int i = 0; i < in.targetCount(old); i++) {
          targets.add(state(in.target(old, i), afterWord, next));
        }
      }
      case Nfa.CHARS -> {
        for (boolean word : new boolean[] {false, true}) {
          CharSet part = part(in.set(old), word);
          if ((next & (word ? WORD : OTHER)) != 0 && part.rangeCount() > 0) {
            targets.add(out.addChars(part, state(in.next(old), word, EITHER)));
          }
        }
      }
      case Nfa.BOUNDARY -> {
        Boundary boundary = in.boundary(old);
        int allowed =
            (boundary.holdsIn(Boundary.context(afterWord, false)) ? OTHER : 0)
                | (boundary.holdsIn(Boundary.context(afterWord, true)) ? WORD : 0);
        if ((next & allowed) != 0) {
          targets.add(state(in.next(old), afterWord, next & allowed));
        }
      }
      case Nfa.AT_START -> targets.add(out.add(Nfa.AT_START, state(in.next(old), afterWord, next)));
      case Nfa.AT_END -> {
        if ((next & OTHER) != 0) {
          targets.add(out.add(Nfa.AT_END, state(in.next(old), afterWord, OTHER)));
        }
      }
      default -> addAccepting(next, targets);
    }
    return targets;
  }

  /** Accepts at once, or after seeing that what follows is allowed. */
  private void addAccepting(int next, IntList targets) {
    switch (next) {
      case WORD -> targets.add(out.addChars(WORD_CHARS, Nfa.ACCEPTING_STATE));
      case OTHER ->
          targets.add(
              out.addChars(OTHER_CHARS, Nfa.ACCEPTING_STATE),
              out.add(Nfa.AT_END, Nfa.ACCEPTING_STATE));
      default -> targets.add(Nfa.ACCEPTING_STATE);
    }
  }

  /** Returns the word characters of a set, or the others. */
  private CharSet part(CharSet set, boolean word) {
    return (word ? wordParts : otherParts)
        .computeIfAbsent(
            set,
            whole -> {
              // Most sets are one character, for which cutting up all the ranges of letters is a
              // waste.
              if (whole.size() <= 4
                  && whole.members().allMatch(c -> Boundary.isWordChar(c) == word)) {
                return whole;
              }
              if (whole.size() <= 4
                  && whole.members().noneMatch(c -> Boundary.isWordChar(c) == word)) {
                return CharSet.ALL.complement();
              }
              return whole.without(word ? OTHER_CHARS : WORD_CHARS);
            });
  }
}
