package org.infixsearch.pattern.automata;

import org.apache.lucene.util.BytesRef;

/**
 * Decides whether a document matches by reading its text. For use by one thread.
 *
 * @lucene.internal
 */
public interface Checker {

  /** Tells whether any value matches. Each is framed: it lies between a start and an end byte. */
  boolean matches(BytesRef values);
}
