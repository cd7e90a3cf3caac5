package org.infixsearch.cli;

import java.io.IOException;

/** How the user wants a search's results reported. */
interface ReportStyle {
  /** Whether only the number of selected lines is printed. */
  boolean printsCount();

  /** Whether only the names of the inputs that have a selected line are printed. */
  boolean printsNames();

  /** Returns the printer for the lines or the names. */
  Printer printer(Selection selection, Invocation invocation) throws IOException;
}
