package org.infixsearch.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.infixsearch.SubstringCodec;
import org.infixsearch.cli.commands.FailureMessages;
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
  private static final int SUCCESS = 0;
  private static final int NOTHING_SELECTED = 1;
  private static final int TROUBLE = 2;

  private Main() {}

  /** Runs a command and exits with grep's status: 0, 1 if no line was selected, 2 after errors. */
  public static void main(String[] args) {
    // Nothing else in this process needs much heap, and each core wants a share to build trees in.
    SubstringCodec.setMemoryBudget(Runtime.getRuntime().maxMemory() / 2);
    System.exit(run(Environment.ofProcess(), args));
  }

  static int run(Environment environment, String... args) {
    Invocation invocation = new Invocation(environment);
    int status = SUCCESS;
    try {
      requireDecoded(args);
      status = new RootCommand().run(List.of(args), invocation) ? SUCCESS : NOTHING_SELECTED;
      invocation.out().flush();
    } catch (IOException | RuntimeException | Error e) {
      // Left to the JVM, a crash would exit with 1 and pass for a search that found nothing.
      FailureMessages.report(e, invocation);
    }
    Messages messages = invocation.messages();
    return messages.failed() || (status == NOTHING_SELECTED && messages.incomplete())
        ? TROUBLE
        : status;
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
