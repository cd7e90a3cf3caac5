package org.infixsearch.cli.output;

import java.io.IOException;
import org.infixsearch.cli.console.Invocation;

/**
 * How the user wants a search's results reported.
 *
 * @lucene.internal
 */
public interface ReportStyle {
  /** What is printed. */
  enum Mode {
    LINES,
    /** The number of selected lines. */
    COUNT,
    /** The names of the files that have a selected line. */
    FILES_WITH,
    /** The names of the files that have none. */
    FILES_WITHOUT,
    /** Nothing: the exit status is the answer. */
    QUIET
  }

  Mode mode();

  /** Returns the printer for the lines or the names. */
  Printer printer(LineSelection selection, Invocation invocation) throws IOException;
}
