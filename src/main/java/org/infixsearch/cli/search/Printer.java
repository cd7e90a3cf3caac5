package org.infixsearch.cli.search;

import java.io.IOException;

/**
 * Writes the results of a search, in the order given.
 *
 * @lucene.internal
 */
public interface Printer {
  /** Prints a line that was selected, or is the context of one. */
  void line(String file, long number, String text, boolean selected) throws IOException;

  /** Prints the name of a file alone. */
  void file(String file) throws IOException;
}
