package org.infixsearch.cli;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code infix completion}. */
@Command(
    name = "completion",
    description = {
      "Print a completion script for bash and zsh.",
      "To use it: source <(infix completion)"
    })
final class CompletionCommand implements Subcommand {
  @Override
  public boolean run(Invocation invocation) throws IOException {
    invocation.out().write(AutoComplete.bash("infix", Main.parser()));
    return true;
  }
}
