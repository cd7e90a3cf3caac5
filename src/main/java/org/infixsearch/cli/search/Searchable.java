package org.infixsearch.cli.search;

import java.io.IOException;

/** The lines of one input, ready to have a {@code LineSelection} applied to them, once. */
interface Searchable {
  /** Counts the selected lines, up to the selection's limit. */
  long count() throws IOException;

  /** Prints the selected lines and their context in line order, and counts the selected ones. */
  long print(Printer printer) throws IOException;
}
