package org.infixsearch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.infixsearch.SubstringCodec;
import org.infixsearch.cli.commands.RootCommand;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;

/**
 * The entry point of the {@code infix} command.
 *
 * @lucene.internal
 */
public final class Main {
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
      String message = FailureMessages.explain(e);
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
}
