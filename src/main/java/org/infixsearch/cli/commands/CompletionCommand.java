package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.List;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.syntax.Syntax;

/** {@code infix completion}. */
final class CompletionCommand implements Subcommand {
  @Override
  public Syntax syntax() {
    return new Syntax(
        "infix completion",
        "Print a completion script for bash and zsh.",
        "To use it: source <(infix completion)");
  }

  @Override
  public boolean run(List<String> operands, Invocation invocation) throws IOException {
    invocation.out().write(new RootCommand().completion());
    return true;
  }
}
