package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.List;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.output.JsonPrinter;
import org.infixsearch.cli.output.LineSelection;
import org.infixsearch.cli.output.Printer;
import org.infixsearch.cli.output.ReportStyle;
import org.infixsearch.cli.output.TextPrinter;
import org.infixsearch.cli.syntax.Syntax;
import org.jspecify.annotations.Nullable;

/** The options that say which lines a search reports, and how. They combine as grep's do. */
final class OutputOptions implements ReportStyle {
  private boolean invert;
  private long limit = Long.MAX_VALUE;
  private boolean count;
  private boolean quiet;
  private boolean noMessages;
  private boolean onlyMatching;
  private @Nullable Integer after;
  private @Nullable Integer before;
  private @Nullable Integer context;
  private boolean json;
  private String colour = "auto";
  private @Nullable Mode listing;
  private boolean fileName = true;
  private @Nullable Boolean lineNumber;

  void declare(Syntax syntax) {
    syntax.flag("-v --invert-match", "Select the lines that do not match.", on -> invert = on);
    syntax.number("-m --max-count", "Select at most N lines of each file.", n -> limit = n);
    syntax.flag(
        "-c --count", "Print one number: the selected lines of all files.", on -> count = on);
    syntax.flag(
        "-q --quiet --silent",
        "Print nothing. The status is 0 if a line is selected, even after an error.",
        on -> quiet = on);
    syntax.flag(
        "-s --no-messages",
        "Say nothing of files that are missing, unreadable or binary.",
        on -> noMessages = on);
    syntax.flag(
        "-o --only-matching", "Print each match on a line of its own.", on -> onlyMatching = on);
    syntax.number(
        "-A --after-context",
        "Print N lines after each selected line.",
        n -> after = Math.toIntExact(n));
    syntax.number(
        "-B --before-context",
        "Print N lines before each selected line.",
        n -> before = Math.toIntExact(n));
    syntax.number(
        "-C --context", "Print N lines before and after.", n -> context = Math.toIntExact(n));
    syntax.flag("--json", "Print a JSON object for each line.", on -> json = on);
    syntax.choice(
        "--color --colour",
        List.of("auto", "always", "never"),
        "Colour the matches: auto (on a terminal), always or never.",
        when -> colour = when);
    syntax.flag(
        "-l --files-with-matches",
        "Print the names of the files that have a selected line.",
        on -> listing = on ? Mode.FILES_WITH : null);
    syntax.flag(
        "-L --files-without-match",
        "Print the names of the files that have no selected line.",
        on -> listing = on ? Mode.FILES_WITHOUT : null);
    syntax.flag(
        "-H --with-filename",
        "Print the file's name before each line. This is the default.",
        on -> fileName = on);
    syntax.flag(
        "-h --no-filename",
        "Print neither the file's name nor, without -n, the line's number.",
        on -> fileName = !on);
    syntax.flag(
        "-n --line-number",
        "Print each line's number. This is the default, except with -h.",
        on -> lineNumber = on);
    syntax.flag("-N --no-line-number", "Leave out the line's number.", on -> lineNumber = !on);
  }

  @Override
  public Mode mode() {
    return quiet ? Mode.QUIET : listing != null ? listing : count ? Mode.COUNT : Mode.LINES;
  }

  boolean noMessages() {
    return noMessages;
  }

  LineSelection selection(SubstringQuery query) {
    if (limit < 0) {
      throw new CommandException("-m takes a number of lines, not " + limit);
    }
    int both = lines("-C", context, 0);
    return new LineSelection(
        query,
        invert,
        quiet || listing != null ? Math.min(1, limit) : limit,
        lines("-B", before, both),
        lines("-A", after, both));
  }

  private static int lines(String option, @Nullable Integer given, int otherwise) {
    if (given != null && given < 0) {
      throw new CommandException(option + " takes a number of lines, not " + given);
    }
    return given == null ? otherwise : given;
  }

  @Override
  public Printer printer(LineSelection selection, Invocation invocation) throws IOException {
    if (json) {
      return new JsonPrinter(invocation.out(), selection, onlyMatching);
    }
    boolean groups = after != null || before != null || context != null;
    TextPrinter.Parts parts =
        new TextPrinter.Parts(
            fileName, lineNumber != null ? lineNumber : fileName, onlyMatching, groups);
    return new TextPrinter(invocation.out(), selection, style(invocation.environment()), parts);
  }

  private TextPrinter.Style style(Environment environment) {
    boolean welcome =
        environment.canDrawOn(environment.outDevice())
            && environment.variables().getOrDefault("NO_COLOR", "").isEmpty();
    if (colour.equals("always") || (colour.equals("auto") && welcome)) {
      return TextPrinter.Style.COLOURED;
    }
    return environment.outDevice() == Environment.Device.TERMINAL
        ? TextPrinter.Style.HARMLESS
        : TextPrinter.Style.RAW;
  }
}
