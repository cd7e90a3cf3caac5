package org.infixsearch.tree.format;

/**
 * The widths of the fields of a frozen node, shared by its writer and its reader. The Javadoc of
 * {@code SubstringDocValuesFormat} gives the grammar.
 *
 * @lucene.internal
 */
public final class NodeLayout {
  // The first byte, lowest bits first.
  public static final int LEVEL_BITS = 2;
  public static final int HAS_TERMINATORS_BITS = 1;
  public static final int INNER_COUNT_BITS = 2;
  public static final int LEAF_COUNT_BITS = 3;

  /** A count this large or larger is given in a byte of its own. */
  public static final int MANY_INNER = (1 << INNER_COUNT_BITS) - 1;

  public static final int MANY_LEAVES = (1 << LEAF_COUNT_BITS) - 1;

  // The byte that gives the widths of the edges to inner nodes.
  public static final int LENGTH_CODE_BITS = 3;
  public static final int DISTANCE_WIDTH_BITS = 5;

  /** The width of a node's <em>magnitude</em>: the base-2 logarithm of the cost of listing it. */
  public static final int MAGNITUDE_BITS = 5;

  /** Without a count, a node stores its bounds only from this magnitude on. */
  private static final int MAGNITUDE_FOR_BOUNDS = 6;

  /** A step is the time of following one edge, in which this many repeats are listed. */
  public static final int REPEATS_PER_STEP = 4;

  /** The most entries in a node that is an {@link EntryList}. */
  public static final int MAX_LIST_LENGTH = 64;

  /** The longest label; its length and a distance must fit one read together. */
  public static final int MAX_LENGTH = 1 << 25;

  /** The widths that a length code stands for: 0, 2, 4, 6, 7, 8, 12 and 25 bits, a byte each. */
  private static final long LENGTH_WIDTHS = 0x19_0C_08_07_06_04_02_00L;

  private NodeLayout() {}

  public static boolean storesOffsetBounds(SummaryLevel level, int magnitude) {
    return level.has(SummaryLevel.COUNT) || magnitude >= MAGNITUDE_FOR_BOUNDS;
  }

  public static int lengthWidth(int code) {
    return (int) (LENGTH_WIDTHS >>> (code * Byte.SIZE)) & 0xFF;
  }

  public static int lengthCode(int width) {
    int code = 0;
    while (lengthWidth(code) < width) {
      code++;
    }
    return code;
  }
}
