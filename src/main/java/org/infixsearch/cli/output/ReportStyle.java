package org.infixsearch.cli.output;

import java.io.IOException;
import org.infixsearch.cli.console.Invocation;

/**
 * How the user wants a search's results reported.
 *
 * @lucene.internal
 */
public interface ReportStyle {
  /** Whether only the number of selected lines is printed. */
  boolean printsCount();

  /** Whether only the names of the inputs that have a selected line are printed. */
  boolean printsNames();

  /** Returns the printer for the lines or the names. */
  Printer printer(LineSelection selection, Invocation invocation) throws IOException;
}
