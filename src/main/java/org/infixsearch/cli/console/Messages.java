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
  private boolean incomplete;
  private boolean quietAboutFiles;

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

  /** An {@link #error} about a file that is missing or cannot be read. */
  public synchronized void unreadable(String message) {
    failed = true;
    skipped(message, false);
  }

  /**
   * A {@link #notice} about a file that is not searched, or not all of it.
   *
   * @param named the user asked for this very file, which counts for the {@link #exitStatus}
   */
  public synchronized void skipped(String message, boolean named) {
    incomplete |= named;
    if (!quietAboutFiles) {
      notice(message);
    }
  }

  /** Prints no more about unreadable and skipped files. They still count for the exit status. */
  public synchronized void beQuietAboutFiles() {
    quietAboutFiles = true;
  }

  /** Lets the errors so far not count for the exit status. */
  public synchronized void forgetErrors() {
    failed = false;
  }

  /** As grep's, except that "no match" is no answer if a file that was named was not searched. */
  public synchronized int exitStatus(boolean found) {
    return failed || (!found && incomplete) ? 2 : found ? 0 : 1;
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
