package org.infixsearch.tree.reader;

import static org.infixsearch.tree.format.NodeLayout.REPEATS_PER_STEP;

/**
 * A place in a frozen tree, standing for the entries below it.
 *
 * @param kind what {@code id} names
 * @param id the address of a node, or the number of an entry
 * @param size roughly how many entries there are
 * @param counted whether {@code size} is exact
 * @param steps roughly how many edges, or the like, listing them takes
 * @param chosen for a {@link Kind#LIST}, a bit for each of its entries, set for those that count
 * @lucene.internal
 */
public record Locus(Kind kind, int id, int size, boolean counted, int steps, long chosen) {

  Locus(Kind kind, int id, int size, boolean counted, int steps) {
    this(kind, id, size, counted, steps, 0);
  }

  /** The kinds of place. */
  public enum Kind {
    /** A node and everything below it. */
    SUBTREE,

    /** Only the terminator leaves of a node. */
    ENDS,

    /** Some entries of a node that is a list, and their repeats. */
    LIST,

    /** One original entry and its repeats. */
    LEAF
  }

  /** Returns the locus of one original entry. */
  public static Locus leaf(int entry) {
    return new Locus(Kind.LEAF, entry, 1, false, 1);
  }

  static Locus ofList(int address, long chosen) {
    int size = Long.bitCount(chosen);
    return new Locus(Kind.LIST, address, size, false, size, chosen);
  }

  /** Returns this leaf or list with its exact size, given the repeats of its entries. */
  Locus withRepeats(int repeats) {
    return new Locus(kind, id, size + repeats, true, steps + repeats / REPEATS_PER_STEP, chosen);
  }
}
