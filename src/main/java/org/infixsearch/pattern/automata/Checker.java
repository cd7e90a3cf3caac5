package org.infixsearch.pattern.automata;

import org.apache.lucene.util.BytesRef;

/**
 * Decides whether a document matches by reading its text. For use by one thread.
 *
 * @lucene.internal
 */
public interface Checker {

  /** Tells whether any of these framed values matches. */
  boolean matches(BytesRef values);
}
