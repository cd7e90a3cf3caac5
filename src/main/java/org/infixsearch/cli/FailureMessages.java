package org.infixsearch.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.store.AlreadyClosedException;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.DisplayText;
import org.jspecify.annotations.Nullable;

/** Turns what ended a command into a message that names the cause and what to do about it. */
final class FailureMessages {
  private static final String START_AGAIN = "delete its folder and index the files again";
  private static final String DAMAGED = "the index is damaged; " + START_AGAIN + ": ";
  private static final String OTHER_VERSION =
      "the index is in a format that this infix does not read; use the infix that wrote it, or "
          + START_AGAIN
          + ": ";

  private FailureMessages() {}

  /** Returns null for a failure that we have no words for. */
  static @Nullable String explain(Throwable failure) {
    return switch (failure) {
      case CommandException e -> e.getMessage();
      case InvalidPathException e -> e.getInput() + ": " + e.getReason();
      case UncheckedIOException e when e.getCause() != null -> explain(e.getCause());
      // A failure on another thread, such as a full disk, closes the writer.
      case AlreadyClosedException e when e.getCause() != null -> explain(e.getCause());
      case CorruptIndexException e -> DAMAGED + DisplayText.reason(e);
      case IndexNotFoundException e -> DAMAGED + "its commit is missing";
      case IndexFormatTooNewException e -> OTHER_VERSION + e.getMessage();
      case IndexFormatTooOldException e -> OTHER_VERSION + e.getMessage();
      case FileSystemException e -> e.getFile() + ": " + DisplayText.reason(e);
      case IOException e -> "cannot use the index: " + e.getMessage();
      case OutOfMemoryError e -> "out of memory; allow more, for example with JAVA_OPTS=-Xmx2g";
      default -> null;
    };
  }
}
