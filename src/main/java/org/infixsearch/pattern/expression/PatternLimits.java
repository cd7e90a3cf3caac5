package org.infixsearch.pattern.expression;

import java.util.Locale;

/**
 * How large a pattern may be. Each limit bounds the time or memory that compiling can take.
 *
 * @lucene.internal
 */
public final class PatternLimits {
  public static final int MAX_LENGTH = 100_000;
  public static final int MAX_LIST_LENGTH = 4_000_000;
  static final int MAX_NESTING = 100;
  static final int MAX_STATES = 1_000_000;

  private PatternLimits() {}

  public static void checkLength(long length) {
    check(length, MAX_LENGTH, "the pattern is %,d characters long; the limit is %,d");
  }

  public static void checkListLength(long length) {
    check(length, MAX_LIST_LENGTH, "the texts total %,d characters; the limit is %,d");
  }

  public static void checkNesting(int depth) {
    if (depth > MAX_NESTING) {
      throw tooDeep();
    }
  }

  public static IllegalArgumentException tooDeep() {
    return new IllegalArgumentException(
        "the pattern is nested too deeply; the limit is " + MAX_NESTING + " levels");
  }

  public static void checkStates(long states) {
    check(
        states,
        MAX_STATES,
        "the pattern is too complex: it needs %,d automaton states or more; the limit is %,d");
  }

  private static void check(long found, int limit, String message) {
    if (found > limit) {
      throw new IllegalArgumentException(String.format(Locale.ROOT, message, found, limit));
    }
  }
}
