package org.infixsearch.cli.commands;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Writes what {@code --help} prints for a {@link Syntax}. */
final class Help {
  /** Lines stop short of this column, at which some terminals would wrap them again. */
  private static final int WIDTH = 80;

  /** A longer term has a line to itself, so that it does not push all the help to the right. */
  private static final int MAX_TERM = 27;

  private static final int GAP = 2;
  private static final int HANGING_INDENT = 2;

  /** As wide as the margin and a short name, so that long names line up. */
  private static final String NO_SHORT_NAME = " ".repeat(6);

  /** Alphabetical by first name, with {@code -a} before {@code -A}. */
  private static final Comparator<Syntax.Option> BY_NAME =
      Comparator.comparing(Help::sortKey, String.CASE_INSENSITIVE_ORDER)
          .thenComparing(Help::sortKey, Comparator.reverseOrder());

  private record Row(String term, String help) {}

  private final StringBuilder out = new StringBuilder();

  private Help() {}

  /** The usage line, description, operands, options, subcommands and footer, in that order. */
  static String usage(Syntax syntax, List<Syntax> subcommands) {
    Help help = new Help();
    help.out.append("Usage: ").append(synopsis(syntax, subcommands)).append('\n');
    syntax.description.forEach(text -> help.wrap("", text, 0));
    help.table(
        Stream.concat(
                syntax.operands.stream().map(it -> new Row(NO_SHORT_NAME + it.label(), it.help())),
                syntax.options.stream().sorted(BY_NAME).map(it -> new Row(term(it), it.help())))
            .toList());
    if (!subcommands.isEmpty()) {
      help.out.append("Commands:\n");
      help.table(
          subcommands.stream()
              .map(it -> new Row("  " + it.name(), it.description.getFirst()))
              .toList());
    }
    syntax.footer.forEach(text -> help.wrap("", text, 0));
    return help.out.toString();
  }

  private static String synopsis(Syntax syntax, List<Syntax> subcommands) {
    if (!syntax.synopsis.isEmpty()) {
      return String.join("\n", syntax.synopsis);
    }
    StringBuilder line = new StringBuilder(syntax.command + " [OPTIONS]");
    syntax.operands.forEach(operand -> line.append(' ').append(operand.label()));
    return line + (subcommands.isEmpty() ? "" : " [COMMAND]");
  }

  private static String sortKey(Syntax.Option option) {
    return option.names().getFirst().replaceFirst("^-+", "");
  }

  private static String term(Syntax.Option option) {
    String names = String.join(", ", option.names());
    return (names.startsWith("--") ? NO_SHORT_NAME : "  ")
        + switch (option.value()) {
          case NONE -> names;
          case REQUIRED -> names + "=" + option.label();
          case OPTIONAL -> names + "[=WHEN]";
        };
  }

  private void table(List<Row> rows) {
    int widest =
        rows.stream().mapToInt(it -> it.term().length()).filter(n -> n <= MAX_TERM).max().orElse(0);
    int column = widest + GAP;
    for (Row row : rows) {
      String term = row.term();
      if (term.length() > widest) {
        out.append(term).append('\n');
        term = "";
      }
      wrap(term + " ".repeat(column - term.length()), row.help(), column + HANGING_INDENT);
    }
  }

  /** Writes {@code start} and then {@code text}, whose further lines begin at {@code indent}. */
  private void wrap(String start, String text, int indent) {
    String[] words = text.split(" ", -1);
    StringBuilder line = new StringBuilder(start).append(words[0]);
    for (int i = 1; i < words.length; i++) {
      if (line.length() + 1 + words[i].length() < WIDTH) {
        line.append(' ');
      } else {
        out.append(line).append('\n');
        line = new StringBuilder(" ".repeat(indent));
      }
      line.append(words[i]);
    }
    out.append(line).append('\n');
  }
}
