package org.infixsearch.tree.reader;

import static org.infixsearch.tree.format.NodeLayout.REPEATS_PER_STEP;

/**
 * The part of a frozen tree below the point where a string's path ends. Its leaves are the entries
 * that contain the string.
 *
 * @param kind what {@code id} names
 * @param id the address of a node, or the number of an entry
 * @param size roughly how many entries there are
 * @param counted whether {@code size} is exact
 * @param steps roughly how many edges, or the like, listing them takes
 * @param chosen for a {@link Kind#LIST}, a bit for each of its entries, set for those that count
 * @lucene.internal
 */
public record Subtree(Kind kind, int id, int size, boolean counted, int steps, long chosen) {

  Subtree(Kind kind, int id, int size, boolean counted, int steps) {
    this(kind, id, size, counted, steps, 0);
  }

  /** What a subtree consists of. */
  public enum Kind {
    /** A node and everything below it. */
    NODE,

    /** Only the terminator leaves of a node: the values that end in its string. */
    TERMINATORS,

    /** Some entries of a node that is a list, and their repeats. */
    LIST,

    /** One original entry and its repeats. */
    LEAF
  }

  /** Returns the subtree of one original entry. */
  public static Subtree leaf(int entry) {
    return new Subtree(Kind.LEAF, entry, 1, false, 1);
  }

  static Subtree ofList(int address, long chosen) {
    int size = Long.bitCount(chosen);
    return new Subtree(Kind.LIST, address, size, false, size, chosen);
  }

  /** Returns this leaf or list with its exact size, given the repeats of its entries. */
  Subtree withRepeats(int repeats) {
    return new Subtree(kind, id, size + repeats, true, steps + repeats / REPEATS_PER_STEP, chosen);
  }
}
