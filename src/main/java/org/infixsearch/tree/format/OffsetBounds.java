package org.infixsearch.tree.format;

/**
 * Bounds on the offset of every occurrence of a string, from the start and from the end of its
 * entry. Logs keep their parts in the same order, so this often proves that one string comes before
 * another wherever both occur, without a look at any entry.
 *
 * @param minBefore the fewest bytes of an entry that come before the place measured
 * @param maxBefore the most
 * @param minAfter the fewest bytes that come after it
 * @param maxAfter the most
 * @lucene.internal
 */
public record OffsetBounds(int minBefore, int maxBefore, int minAfter, int maxAfter) {
  /** Returns the bounds of the place that lies {@code bytes} earlier. */
  public OffsetBounds back(int bytes) {
    return new OffsetBounds(
        minBefore - bytes, maxBefore - bytes, minAfter + bytes, maxAfter + bytes);
  }

  /** Tells whether, in any entry that has both, this place never lies beyond the other. */
  public boolean precedes(OffsetBounds other) {
    return maxBefore <= other.minBefore || minAfter >= other.maxAfter;
  }
}
