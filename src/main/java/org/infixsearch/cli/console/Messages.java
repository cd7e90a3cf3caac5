package org.infixsearch.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;

/**
 * Standard error: notices and errors, each printed once, above a transient status line.
 *
 * @lucene.internal
 */
public final class Messages {
  private static final String ERASE_LINE = "\r\u001b[K";

  private final PrintStream err;
  private final Set<String> said = new HashSet<>();
  private boolean statusShown;
  private boolean failed;

  public Messages(OutputStream err) {
    this.err = new PrintStream(err, true, UTF_8);
  }

  public synchronized void notice(String message) {
    if (said.add(message)) {
      clearStatus();
      err.print("infix: " + DisplayText.harmless(message) + "\n");
    }
  }

  /** Reports a failure that lets the work go on but makes the exit status 2. */
  public synchronized void error(String message) {
    failed = true;
    notice(message);
  }

  public synchronized boolean failed() {
    return failed;
  }

  /** Replaces the status line. Only for terminals. */
  synchronized void showStatus(String status) {
    err.print(ERASE_LINE + status);
    statusShown = true;
  }

  synchronized void clearStatus() {
    if (statusShown) {
      err.print(ERASE_LINE);
      statusShown = false;
    }
  }
}
