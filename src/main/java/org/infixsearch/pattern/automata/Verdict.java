package org.infixsearch.pattern.automata;

/**
 * What a shape tells about its entries: the lines that differ only in their numbers and ids.
 *
 * @lucene.internal
 */
public enum Verdict {
  /** None of them matches. */
  NONE,
  /** All of them match. */
  ALL,
  /** Those match that contain each of the pattern's literals, as those can only be in order. */
  THOSE_WITH_LITERALS,
  /** They have to be read. */
  UNKNOWN
}
