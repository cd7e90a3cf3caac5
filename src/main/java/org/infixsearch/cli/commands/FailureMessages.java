package org.infixsearch.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.store.AlreadyClosedException;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;

/**
 * Turns what ended a command into a message that names the cause and what to do about it.
 *
 * @lucene.internal
 */
public final class FailureMessages {
  private static final String START_AGAIN = "delete its folder and index the files again";

  private FailureMessages() {}

  public static void report(Throwable failure, Invocation invocation) {
    Messages messages = invocation.messages();
    switch (failure) {
      case CommandException e -> messages.error(String.valueOf(e.getMessage()));
      case InvalidPathException e -> messages.error(e.getInput() + ": " + e.getReason());
      case CancellationException e -> {} // Nobody reads the output any more.
      case UncheckedIOException e when e.getCause() != null -> report(e.getCause(), invocation);
      // A failure on another thread, such as a full disk, closes the writer.
      case AlreadyClosedException e when e.getCause() != null -> report(e.getCause(), invocation);
      case CorruptIndexException e -> messages.error(damaged(DisplayText.reason(e)));
      case IndexNotFoundException e -> messages.error(damaged("its commit is missing"));
      case IndexFormatTooNewException e -> messages.error(otherVersion(e));
      case IndexFormatTooOldException e -> messages.error(otherVersion(e));
      case FileSystemException e -> messages.error(e.getFile() + ": " + DisplayText.reason(e));
      case IOException e -> messages.error("cannot use the index: " + e.getMessage());
      case OutOfMemoryError e ->
          messages.error("out of memory; allow more, for example with JAVA_OPTS=-Xmx2g");
      default -> {
        messages.error("unexpected failure; 'infix check' tells whether the index is damaged");
        failure.printStackTrace(new PrintStream(invocation.environment().err(), true, UTF_8));
      }
    }
  }

  private static String damaged(String detail) {
    return "the index is damaged; " + START_AGAIN + ": " + detail;
  }

  private static String otherVersion(IOException e) {
    return "the index is in a format that this infix does not read; use the infix that wrote it, or "
        + START_AGAIN
        + ": "
        + e.getMessage();
  }
}
