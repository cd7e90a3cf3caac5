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
  private boolean help;
  private boolean version;

  /** Returns false if it looked for lines and found none. */
  public boolean run(List<String> args, Invocation invocation) throws IOException {
    List<Syntax> all =
        Stream.concat(subcommands.stream().map(it -> it.syntax), Stream.of(completion)).toList();
    // Not -h, which means something else to grep.
    Stream.concat(Stream.of(syntax), all.stream())
        .forEach(it -> it.flag("--help", "Show this help.", () -> help = true));
    syntax.flag("--version", "Show the version.", () -> version = true);

    int nameAt = (int) args.stream().takeWhile(arg -> arg.startsWith("-")).count();
    ArgumentParser.checkOperands(syntax, ArgumentParser.parse(syntax, args.subList(0, nameAt)));
    Syntax own = nameAt == args.size() ? syntax : find(args.get(nameAt), all);
    List<String> operands = ArgumentParser.parse(own, args.stream().skip(nameAt + 1L).toList());
    if (help) {
      invocation.out().write(Help.usage(own, own.equals(syntax) ? all : List.of()));
    } else if (version) {
      String release = RootCommand.class.getPackage().getImplementationVersion();
      invocation.out().write("infix " + Objects.requireNonNullElse(release, "(unpackaged)") + "\n");
    } else if (own.equals(syntax)) {
      throw syntax.error("Give a command, such as search or index");
    } else {
      ArgumentParser.checkOperands(own, operands);
      if (!own.equals(completion)) {
        return subcommands.get(all.indexOf(own)).run(operands, invocation);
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
