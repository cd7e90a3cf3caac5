package org.infixsearch.pattern.automata;

import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a document matches by reading its text. For use by one thread.
 *
 * @lucene.internal
 */
public interface Checker {
  /** The most bytes in a {@link #witness}. Few documents would share a longer one. */
  int MAX_WITNESS = 512;

  /** Tells whether any of these framed values matches. */
  boolean matches(BytesRef values);

  /**
   * Returns a short substring of these values such that every document containing it matches.
   * Returns null if the values do not match or no such substring is found.
   */
  byte @Nullable [] witness(BytesRef values);
}
