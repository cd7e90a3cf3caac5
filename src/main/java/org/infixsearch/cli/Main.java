package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.store.AlreadyClosedException;
import org.infixsearch.SubstringCodec;
import org.infixsearch.cli.commands.RootCommand;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.DisplayText;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of the {@code infix} command.
 *
 * @lucene.internal
 */
public final class Main {
  private static final String START_AGAIN = "delete its folder and index the files again";
  private static final String DAMAGED = "the index is damaged; " + START_AGAIN + ": ";
  private static final String OTHER_VERSION =
      "the index is in a format that this infix does not read; use the infix that wrote it, or "
          + START_AGAIN
          + ": ";

  private static final String UNEXPECTED =
      "unexpected failure; 'infix check' tells whether the index is damaged";

  private Main() {}

  /** Runs a command and exits with grep's status: 0, 1 if no line was selected, 2 after errors. */
  public static void main(String[] args) {
    // Nothing else in this process needs much heap, and each core wants a share to build trees in.
    SubstringCodec.setMemoryBudget(Runtime.getRuntime().maxMemory() / 2);
    System.exit(run(Environment.ofProcess(), args));
  }

  static int run(Environment environment, String... args) {
    Invocation invocation = new Invocation(environment);
    Messages messages = invocation.messages();
    boolean found = true;
    try {
      requireDecoded(args);
      found = new RootCommand().run(List.of(args), invocation);
      invocation.out().flush();
    } catch (CancellationException e) {
      // Nobody reads the output any more.
    } catch (IOException | RuntimeException | Error e) {
      // Left to the JVM, a crash would exit with 1 and pass for a search that found nothing.
      String message = explain(e);
      messages.error(message != null ? message : UNEXPECTED);
      if (message == null) {
        e.printStackTrace(new PrintStream(environment.err(), true, UTF_8));
      }
    }
    return messages.exitStatus(found);
  }

  /** The JVM decodes arguments by the locale, and what it cannot decode is lost before we start. */
  private static void requireDecoded(String[] args) {
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    if (!encoding.equals("UTF-8") && Arrays.stream(args).anyMatch(arg -> arg.contains("\uFFFD"))) {
      throw new CommandException(
          "an argument is not " + encoding + ", the encoding of the locale; set LC_ALL=C.UTF-8");
    }
  }

  /**
   * Turns what ended a command into a message that names the cause and what to do about it. Returns
   * null for a failure that we have no words for.
   */
  private static @Nullable String explain(Throwable failure) {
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
