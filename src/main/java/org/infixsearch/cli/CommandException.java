package org.infixsearch.cli;

/** Ends a command with status 2. The message is all that the user sees, so it names the cause. */
final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  CommandException(String message) {
    super(message);
  }

  CommandException(String message, Throwable cause) {
    super(message, cause);
  }
}
