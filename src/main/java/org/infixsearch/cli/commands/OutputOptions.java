package org.infixsearch.cli.commands;

import java.util.List;
import java.util.Objects;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.search.JsonPrinter;
import org.infixsearch.cli.search.LineReport;
import org.infixsearch.cli.search.LineReport.Mode;
import org.infixsearch.cli.search.LineSelection;
import org.infixsearch.cli.search.Printer;
import org.infixsearch.cli.search.TextPrinter;
import org.jspecify.annotations.Nullable;

/** The options that say which lines a search reports, and how. They combine as grep's do. */
final class OutputOptions {
  private boolean invert;
  private long limit = Long.MAX_VALUE;
  private boolean count;
  private boolean quiet;
  boolean noMessages;
  private boolean onlyMatching;
  private @Nullable Integer after;
  private @Nullable Integer before;
  private @Nullable Integer context;
  private boolean json;
  private String colour = "auto";
  private @Nullable Mode listing;
  private boolean fileName = true;
  private @Nullable Boolean lineNumber;

  OutputOptions(Syntax syntax) {
    syntax.flag("-v --invert-match", "Select the lines that do not match.", () -> invert = true);
    syntax.number("-m --max-count", "Select at most N lines of each file.", n -> limit = n);
    syntax.flag(
        "-c --count", "Print one number: the selected lines of all files.", () -> count = true);
    syntax.flag(
        "-q --quiet --silent",
        "Print nothing. The status is 0 if a line is selected, even after an error.",
        () -> quiet = true);
    syntax.flag(
        "-s --no-messages",
        "Say nothing of files that are missing, unreadable or binary.",
        () -> noMessages = true);
    syntax.flag(
        "-o --only-matching", "Print each match on a line of its own.", () -> onlyMatching = true);
    syntax.number("-A --after-context", "Print N lines after each selected line.", n -> after = n);
    syntax.number(
        "-B --before-context", "Print N lines before each selected line.", n -> before = n);
    syntax.number("-C --context", "Print N lines before and after.", n -> context = n);
    syntax.flag("--json", "Print a JSON object for each line.", () -> json = true);
    syntax.choice(
        "--color --colour",
        List.of("auto", "always", "never"),
        "Colour the matches: auto (on a terminal), always or never.",
        when -> colour = when);
    syntax.flag(
        "-l --files-with-matches",
        "Print the names of the files that have a selected line.",
        () -> listing = Mode.FILES_WITH);
    syntax.flag(
        "-L --files-without-match",
        "Print the names of the files that have no selected line.",
        () -> listing = Mode.FILES_WITHOUT);
    syntax.flag(
        "-H --with-filename",
        "Print the file's name before each line. This is the default.",
        () -> fileName = true);
    syntax.flag(
        "-h --no-filename",
        "Print neither the file's name nor, without -n, the line's number.",
        () -> fileName = false);
    syntax.flag(
        "-n --line-number",
        "Print each line's number. This is the default, except with -h.",
        () -> lineNumber = true);
    syntax.flag("-N --no-line-number", "Leave out the line's number.", () -> lineNumber = false);
  }

  LineReport report(SubstringQuery query, Invocation invocation) {
    int both = Objects.requireNonNullElse(context, 0);
    LineSelection selection =
        new LineSelection(
            query,
            invert,
            quiet || listing != null ? Math.min(1, limit) : limit,
            Objects.requireNonNullElse(before, both),
            Objects.requireNonNullElse(after, both));
    Mode mode = quiet ? Mode.QUIET : listing != null ? listing : count ? Mode.COUNT : Mode.LINES;
    return new LineReport(selection, mode, printer(selection, invocation), invocation);
  }

  private Printer printer(LineSelection selection, Invocation invocation) {
    if (json) {
      return new JsonPrinter(invocation.out(), selection, onlyMatching);
    }
    Environment environment = invocation.environment();
    boolean welcome =
        environment.canDrawOn(environment.outDevice())
            && environment.variables().getOrDefault("NO_COLOR", "").isEmpty();
    boolean coloured = colour.equals("always") || (colour.equals("auto") && welcome);
    boolean harmless = coloured || environment.outDevice() == Environment.Device.TERMINAL;
    boolean numbers = Objects.requireNonNullElse(lineNumber, fileName);
    boolean groups = after != null || before != null || context != null;
    var style = new TextPrinter.Style(fileName, numbers, onlyMatching, groups, harmless, coloured);
    return new TextPrinter(invocation.out(), selection, style);
  }
}
