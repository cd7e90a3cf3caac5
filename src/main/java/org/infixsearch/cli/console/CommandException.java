package org.infixsearch.cli.console;

/**
 * Ends a command with status 2. The message is all that the user sees, so it names the cause.
 *
 * @lucene.internal
 */
public final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CommandException(String message) {
    super(message);
  }

  public CommandException(String message, Throwable cause) {
    super(message, cause);
  }
}
