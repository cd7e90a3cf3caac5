package org.infixsearch.tree.reader;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/**
 * The text of a frozen tree's entries, which the tree itself does not hold. What either {@code
 * read} returns is valid until the next call.
 *
 * @lucene.internal
 */
public interface EntryText {
  /** Returns a whole entry. */
  BytesRef read(int entry) throws IOException;

  /** Returns the bytes {@code [from, to)} of an entry. */
  BytesRef read(int entry, int from, int to) throws IOException;

  /** Hints that {@link #prefetch} is about to be called, which has to look the entry up. */
  default void prefetchAddress(int entry) throws IOException {}

  /** Hints that an entry is about to be read. */
  default void prefetch(int entry) throws IOException {}
}
