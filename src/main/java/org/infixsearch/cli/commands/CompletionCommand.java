package org.infixsearch.cli.commands;

import java.io.IOException;
import org.infixsearch.cli.console.Invocation;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * {@code infix completion}.
 *
 * @lucene.internal
 */
@Command(
    name = "completion",
    description = {
      "Print a completion script for bash and zsh.",
      "To use it: source <(infix completion)"
    })
public final class CompletionCommand implements Subcommand {
  @Spec private CommandSpec spec;

  @Override
  public boolean run(Invocation invocation) throws IOException {
    // The script loses count of operands after a pattern that resembles an option. Where it has
    // nothing to offer, the shell should offer file names.
    String script = AutoComplete.bash("infix", spec.root().commandLine());
    invocation.out().write(script.replace("compopt +o default", "compopt -o default"));
    return true;
  }
}
