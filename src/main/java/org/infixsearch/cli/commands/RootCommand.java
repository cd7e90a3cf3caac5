package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.infixsearch.cli.console.Invocation;

/**
 * {@code infix} itself: shows help or the version, or runs a subcommand.
 *
 * @lucene.internal
 */
public final class RootCommand {
  private final Syntax syntax =
      new Syntax(
          "infix", "[COMMAND]", "Search logs for any substring, from an index of suffix trees.");
  private final List<Subcommand> subcommands =
      List.of(
          new SearchCommand(),
          new TopCommand(),
          new IndexCommand(),
          new StatsCommand(),
          new CheckCommand());
  private final Syntax completion =
      new Syntax(
          "infix completion",
          "",
          "Print a completion script for bash and zsh.",
          "To use it: source <(infix completion)");

  /** Returns false if it looked for lines and found none. */
  public boolean run(List<String> args, Invocation invocation) throws IOException {
    List<Syntax> all =
        Stream.concat(subcommands.stream().map(it -> it.syntax), Stream.of(completion)).toList();
    // Not -h, which means something else to grep.
    Stream.concat(Stream.of(syntax), all.stream())
        .forEach(it -> it.flag("--help", "Show this help."));
    syntax.flag("--version", "Show the version.");

    int nameAt = (int) args.stream().takeWhile(arg -> arg.startsWith("-")).count();
    Arguments before = new Arguments(syntax, args.subList(0, nameAt));
    before.checkOperands();
    Syntax own = nameAt == args.size() ? syntax : find(args.get(nameAt), all);
    Arguments after = new Arguments(own, args.stream().skip(nameAt + 1L).toList());
    if (before.has("--help") || after.has("--help")) {
      invocation.out().write(Help.usage(own, own.equals(syntax) ? all : List.of()));
    } else if (before.has("--version")) {
      String release = RootCommand.class.getPackage().getImplementationVersion();
      invocation.out().write("infix " + Objects.requireNonNullElse(release, "(unpackaged)") + "\n");
    } else if (own.equals(syntax)) {
      throw syntax.error("Give a command, such as search or index");
    } else {
      after.checkOperands();
      if (!own.equals(completion)) {
        return subcommands.get(all.indexOf(own)).run(after, invocation);
      }
      invocation.out().write(Completion.script(syntax, all));
    }
    return true;
  }

  private Syntax find(String name, List<Syntax> all) {
    return all.stream()
        .filter(it -> it.name().equals(name))
        .findFirst()
        .orElseThrow(() -> syntax.error("Unknown command: '" + name + "'"));
  }
}
