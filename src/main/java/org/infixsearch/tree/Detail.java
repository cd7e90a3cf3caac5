package org.infixsearch.tree;

/**
 * How much a frozen node stores about the entries below it, beyond its edges. Each level includes
 * those before it. The dearer a node is to list, the more it stores.
 *
 * @lucene.internal
 */
public enum Detail {
  /** Nothing: there are so few leaves that a reader can look at each. Most nodes are such. */
  NONE,

  /** One occurrence of the node's string, from which labels are read, and a rough size. */
  SAMPLE,

  /** The exact number of entries. */
  COUNT,

  /** The entries themselves, as a bit set. */
  SET;

  private static final Detail[] BY_ORDINAL = values();

  static Detail of(int ordinal) {
    return BY_ORDINAL[ordinal];
  }

  /** Tells whether a node of this level stores what {@code level} does. */
  public boolean has(Detail level) {
    return ordinal() >= level.ordinal();
  }
}
