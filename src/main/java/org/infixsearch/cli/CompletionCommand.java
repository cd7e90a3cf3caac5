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
    // The script loses count of operands after a pattern that resembles an option. Where it has
    // nothing to offer, the shell should offer file names.
    String script = AutoComplete.bash("infix", Main.parser());
    invocation.out().write(script.replace("compopt +o default", "compopt -o default"));
    return true;
  }
}
