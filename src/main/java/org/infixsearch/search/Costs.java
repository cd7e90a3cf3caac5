package org.infixsearch.search;

/**
 * The one model of what things cost, in rough nanoseconds. Searching, ranking and counting keys all
 * choose their ways by it, and tell the {@link Deadline} of their work in its terms. It decides
 * only how fast an answer comes, never what it is.
 *
 * @lucene.internal
 */
public final class Costs {
  /** Finding one literal in one tree. */
  public static final int DESCENT = 500;

  /** One step of listing entries. */
  public static final int STEP = 10;

  /** Trying the first byte of one edge. */
  public static final int KEY = 4;

  /** Moving to a node. */
  static final int NODE = 30;

  /** Keeping a subtree that a walk has found. */
  static final int SUBTREE = 40;

  /** Asking one tree's filter for one literal. */
  static final int FILTER = 100;

  /** What reading an entry costs on top of {@link #read}, far from the one read before. */
  static final int SEEK = 300;

  /** Building the automaton for a walk, for each state of the pattern. */
  static final int AUTOMATON_STATE = 1000;

  /** The same for shapes, whose slots lead to many more of its states. */
  static final int SHAPE_AUTOMATON_STATE = 4000;

  /** Looking up the verdict on one entry's shape. */
  static final int SHAPE_OF_ENTRY = 3;

  /** What a walk may cost even in a tiny tree. */
  static final int SHORT_WALK = 20_000;

  private static final int TIERS = 200_000;
  private static final int TIERS_PER_LITERAL = 10_000;
  private static final int FETCH = 300;
  private static final int LABEL_FETCH = 200;
  private static final int SEARCHED_BYTES_PER_NANO = 4;
  private static final int SKIPPED_BYTES_PER_NANO = 8;

  private Costs() {}

  /** Returns the cost of decoding an entry of {@code length} bytes, and looking at each of them. */
  public static long read(long length) {
    return FETCH + length;
  }

  /** The same where only literals are looked for, which takes several bytes at a time. */
  public static long readForLiterals(long length) {
    return FETCH + length / SEARCHED_BYTES_PER_NANO;
  }

  /**
   * Returns the cost of locating a ranking's tiers in one tree, of which some take an automaton.
   */
  public static long tiers(int literals) {
    return TIERS + (long) TIERS_PER_LITERAL * literals;
  }

  /** Returns the cost of settling an entry, in a block with this many bytes of shapes for each. */
  static long settleByShape(int bytesPerEntry) {
    return SHAPE_OF_ENTRY + 3L * bytesPerEntry;
  }

  /** Returns the cost of reading the bytes {@code [from, to)} of an entry. */
  static int label(int from, int to) {
    return LABEL_FETCH + from / SKIPPED_BYTES_PER_NANO + to - from;
  }
}
