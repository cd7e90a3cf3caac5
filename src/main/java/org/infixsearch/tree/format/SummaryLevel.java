package org.infixsearch.tree.format;

/**
 * How much a frozen node stores about the entries below it, beyond its edges. Each level includes
 * those before it. The more it would cost to list the entries below a node, the more the node
 * stores.
 *
 * @lucene.internal
 */
public enum SummaryLevel {
  /**
   * Nothing: there are so few leaves that a reader can look at each. From version 2 on, such a node
   * is an {@link EntryList}.
   */
  NONE(0),

  /** One occurrence of the node's string, from which labels are read, and the cost of listing. */
  SAMPLE(1),

  /** The exact number of entries. */
  COUNT(2),

  /** The entries themselves, as a {@link PackedSet}. */
  SET(3);

  private static final SummaryLevel[] BY_CODE = values();

  private final int code;

  SummaryLevel(int code) {
    this.code = code;
  }

  public static SummaryLevel of(int code) {
    return BY_CODE[code];
  }

  /** Returns the number that stands for this level in a file. */
  public int code() {
    return code;
  }

  /** Tells whether a node of this level stores what {@code level} does. */
  public boolean has(SummaryLevel level) {
    return code >= level.code;
  }
}
