package org.infixsearch.cli.commands;

import java.util.List;

/** Writes what {@code --help} prints for a {@link Syntax}. */
final class Help {
  /** Lines stop short of this column, at which some terminals would wrap them again. */
  private static final int WIDTH = 80;

  /** Where the help of an option begins. A longer name has a line to itself. */
  private static final int COLUMN = 28;

  private Help() {}

  /** The usage line, the description, and the options and subcommands in their own order. */
  static String usage(Syntax syntax, List<Syntax> subcommands) {
    StringBuilder out = new StringBuilder();
    out.append(("Usage: " + syntax.command + " [OPTION...] " + syntax.operands).strip() + "\n");
    syntax.description.forEach(text -> out.append(wrap("", text)));
    for (Syntax.Option option : syntax.options) {
      String names = String.join(", ", option.names());
      String value =
          switch (option.value()) {
            case NONE -> "";
            case REQUIRED -> (names.contains("--") ? "=" : " ") + option.label();
            case OPTIONAL -> "[=WHEN]";
          };
      out.append(row((names.startsWith("--") ? "    " : "") + names + value, option.help()));
    }
    out.append(subcommands.isEmpty() ? "" : "Commands:\n");
    subcommands.forEach(it -> out.append(row(it.name(), it.description.getFirst())));
    return out.toString();
  }

  private static String row(String term, String help) {
    String start = "  " + term;
    return start.length() + 2 > COLUMN
        ? start + "\n" + wrap(" ".repeat(COLUMN), help)
        : wrap(start + " ".repeat(COLUMN - start.length()), help);
  }

  /** Breaks a text into lines, of which the first has {@code start} and the rest as many spaces. */
  private static String wrap(String start, String text) {
    String lines = text.replaceAll("\\G(.{1," + (WIDTH - 1 - start.length()) + "})(?: |$)", "$1\n");
    return start + lines.indent(start.length()).stripLeading();
  }
}
