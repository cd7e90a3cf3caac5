package org.infixsearch.cli.syntax;

import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Has picocli write the help and the completion script of a {@link Syntax}.
 *
 * @lucene.internal
 */
public final class Help {
  private Help() {}

  public static String usage(Syntax syntax, List<Syntax> subcommands) {
    return commandLine(syntax, subcommands).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  /** A script for bash and zsh. */
  public static String completion(Syntax syntax, List<Syntax> subcommands) {
    // The script loses count of operands after a pattern that resembles an option. Where it has
    // nothing to offer, the shell should offer file names.
    return AutoComplete.bash(syntax.command, commandLine(syntax, subcommands))
        .replace("compopt +o default", "compopt -o default");
  }

  static CommandLine commandLine(Syntax syntax, List<Syntax> subcommands) {
    CommandSpec spec = CommandSpec.create().name(syntax.command);
    spec.usageMessage()
        .description(syntax.description.toArray(String[]::new))
        .customSynopsis(syntax.synopsis.toArray(String[]::new))
        .footer(syntax.footer.toArray(String[]::new))
        .abbreviateSynopsis(true);
    syntax.options.forEach(option -> spec.addOption(optionSpec(option)));
    for (Syntax.Operand operand : syntax.operands) {
      spec.addPositional(operandSpec(operand, syntax.operands.indexOf(operand)));
    }
    CommandLine commandLine = new CommandLine(spec);
    for (Syntax subcommand : subcommands) {
      String name = subcommand.command.substring(syntax.command.length() + 1);
      CommandLine added = commandLine(subcommand, List.of());
      commandLine.addSubcommand(name, added.setCommandName(name));
    }
    return commandLine;
  }

  private static OptionSpec optionSpec(Syntax.Option option) {
    OptionSpec.Builder spec =
        OptionSpec.builder(option.names().toArray(String[]::new)).description(option.help());
    String label = option.label();
    return switch (option.value()) {
      case NONE -> spec.type(boolean.class).build();
      case REQUIRED ->
          spec.paramLabel(label)
              .type(label.equals("FILE") || label.equals("DIR") ? Path.class : String.class)
              .build();
      case OPTIONAL ->
          spec.paramLabel("WHEN")
              .type(String.class)
              .arity("0..1")
              .completionCandidates(List.of(label.split("\\|")))
              .build();
    };
  }

  private static PositionalParamSpec operandSpec(Syntax.Operand operand, int index) {
    PositionalParamSpec.Builder spec =
        PositionalParamSpec.builder()
            .paramLabel(operand.label().replaceAll("[\\[\\].]", ""))
            .description(operand.help())
            .required(operand.isRequired())
            .arity((operand.isRequired() ? "1.." : "0..") + (operand.repeats() ? "*" : "1"));
    return operand.repeats()
        ? spec.index(index + "..*").type(Path[].class).build()
        : spec.index(Integer.toString(index)).type(String.class).build();
  }
}
