package org.infixsearch.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.infixsearch.SubstringCodec;
import org.infixsearch.cli.commands.CheckCommand;
import org.infixsearch.cli.commands.CompletionCommand;
import org.infixsearch.cli.commands.FailureMessages;
import org.infixsearch.cli.commands.IndexCommand;
import org.infixsearch.cli.commands.SearchCommand;
import org.infixsearch.cli.commands.StatsCommand;
import org.infixsearch.cli.commands.Subcommand;
import org.infixsearch.cli.commands.TopCommand;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/**
 * The entry point of the {@code infix} command.
 *
 * @lucene.internal
 */
@Command(
    name = "infix",
    description = "Search logs for any substring, from an index of suffix trees.",
    subcommands = {
      SearchCommand.class,
      TopCommand.class,
      IndexCommand.class,
      StatsCommand.class,
      CheckCommand.class,
      CompletionCommand.class
    })
public final class Main {
  private static final int SUCCESS = 0;
  private static final int NOTHING_SELECTED = 1;
  private static final int TROUBLE = 2;

  // Not -h, which means something else to grep.
  @Option(
      names = "--help",
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  private boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  private boolean version;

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
      status = dispatch(invocation, args) ? SUCCESS : NOTHING_SELECTED;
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

  private static CommandLine parser() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF));
  }

  private static boolean dispatch(Invocation invocation, String[] args) throws IOException {
    requireDecoded(args);
    ParseResult parsed = parser().parseArgs(args);
    Main main = parsed.commandSpec().commandLine().getCommand();
    CommandLine command = parsed.asCommandLineList().getLast();
    if (main.help) {
      invocation.out().write(command.getUsageMessage());
    } else if (main.version) {
      String release = Main.class.getPackage().getImplementationVersion();
      invocation.out().write("infix " + Objects.requireNonNullElse(release, "(unpackaged)") + "\n");
    } else if (command.getCommand() instanceof Subcommand subcommand) {
      return subcommand.run(invocation);
    } else {
      throw new ParameterException(command, "Give a command, such as search or index");
    }
    return true;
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
