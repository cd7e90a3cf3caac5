package org.infixsearch.search;

/** What things cost, in rough nanoseconds. Only the ratios matter. */
final class Costs {
  /** Finding one literal in one tree. */
  static final int DESCENT = 500;

  /** Asking one tree's filter for one literal. */
  static final int FILTER = 100;

  /** One step of listing entries. */
  static final int STEP = 10;

  /** Fetching a document's text, whatever its length. */
  static final int FETCH = 300;

  /** What fetching costs on top of that, far from the document fetched before. */
  static final int SEEK = 300;

  /** Building the automaton for a walk, for each state of the pattern. */
  static final int AUTOMATON_STATE = 1000;

  /**
   * Running the {@link WitnessSampler} on one tree, including the automaton states that it builds.
   */
  static final int WITNESSES = 100_000;

  /** What a walk may cost even in a tiny tree. */
  static final int SHORT_WALK = 20_000;

  private Costs() {}
}
