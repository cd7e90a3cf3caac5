package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.infixsearch.cli.console.Invocation;

/**
 * {@code infix} itself: shows help or the version, or runs a subcommand.
 *
 * @lucene.internal
 */
public final class RootCommand {
  private static final List<String> SUBCOMMANDS =
      List.of("search", "top", "index", "stats", "check", "completion");

  private final Syntax syntax =
      withHelp(
          new Syntax("infix", "Search logs for any substring, from an index of suffix trees."));
  private boolean help;
  private boolean version;

  public RootCommand() {
    syntax.flag("--version", "Show the version.", () -> version = true);
  }

  /** Returns false if it looked for lines and found none. */
  public boolean run(List<String> args, Invocation invocation) throws IOException {
    int nameAt = 0;
    while (nameAt < args.size() && args.get(nameAt).startsWith("-")) {
      nameAt++;
    }
    ArgumentParser.checkOperands(syntax, ArgumentParser.parse(syntax, args.subList(0, nameAt)));
    Subcommand subcommand = nameAt < args.size() ? subcommand(args.get(nameAt)) : null;
    Syntax own = subcommand == null ? syntax : withHelp(subcommand.syntax());
    List<String> operands =
        ArgumentParser.parse(own, args.subList(Math.min(nameAt + 1, args.size()), args.size()));
    if (help) {
      invocation
          .out()
          .write(Help.usage(own, subcommand == null ? subcommandSyntaxes() : List.of()));
    } else if (version) {
      String release = RootCommand.class.getPackage().getImplementationVersion();
      invocation.out().write("infix " + Objects.requireNonNullElse(release, "(unpackaged)") + "\n");
    } else if (subcommand == null) {
      throw syntax.error("Give a command, such as search or index");
    } else {
      ArgumentParser.checkOperands(own, operands);
      return subcommand.run(operands, invocation);
    }
    return true;
  }

  private Subcommand subcommand(String name) {
    return switch (name) {
      case "search" -> new SearchCommand();
      case "top" -> new TopCommand();
      case "index" -> new IndexCommand();
      case "stats" -> new StatsCommand();
      case "check" -> new CheckCommand();
      case "completion" -> new CompletionCommand();
      default -> throw syntax.error("Unknown command: '" + name + "'");
    };
  }

  private List<Syntax> subcommandSyntaxes() {
    return SUBCOMMANDS.stream().map(name -> withHelp(subcommand(name).syntax())).toList();
  }

  private Syntax withHelp(Syntax of) {
    // Not -h, which means something else to grep.
    of.flag("--help", "Show this help.", () -> help = true);
    return of;
  }

  /** {@code infix completion}. */
  private final class CompletionCommand implements Subcommand {
    @Override
    public Syntax syntax() {
      return new Syntax(
          "infix completion",
          "Print a completion script for bash and zsh.",
          "To use it: source <(infix completion)");
    }

    @Override
    public boolean run(List<String> operands, Invocation invocation) throws IOException {
      invocation.out().write(Completion.script(syntax, subcommandSyntaxes()));
      return true;
    }
  }
}
