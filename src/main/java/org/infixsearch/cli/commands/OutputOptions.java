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

/** The options that say which lines a search reports, and how. They combine as grep's do. */
record OutputOptions(Arguments args, Invocation invocation) {
  static void declare(Syntax syntax) {
    syntax.flag("-v --invert-match", "Select the lines that do not match.");
    syntax.number("-m --max-count", "Select at most N lines of each file.");
    syntax.flag("-c --count", "Print one number: the selected lines of all files.");
    syntax.flag(
        "-q --quiet --silent",
        "Print nothing. The status is 0 if a line is selected, even after an error.");
    syntax.flag("-s --no-messages", "Say nothing of files that are missing, unreadable or binary.");
    syntax.flag("-o --only-matching", "Print each match on a line of its own.");
    syntax.number("-A --after-context", "Print N lines after each selected line.");
    syntax.number("-B --before-context", "Print N lines before each selected line.");
    syntax.number("-C --context", "Print N lines before and after.");
    syntax.flag("--json", "Print a JSON object for each line.");
    syntax.choice(
        "--color --colour",
        List.of("auto", "always", "never"),
        "Colour the matches: auto (on a terminal), always or never.");
    syntax.flag(
        "-l --files-with-matches", "Print the names of the files that have a selected line.");
    syntax.flag(
        "-L --files-without-match", "Print the names of the files that have no selected line.");
    syntax.flag(
        "-H --with-filename", "Print the file's name before each line. This is the default.");
    syntax.flag(
        "-h --no-filename", "Print neither the file's name nor, without -n, the line's number.");
    syntax.flag(
        "-n --line-number", "Print each line's number. This is the default, except with -h.");
    syntax.flag("-N --no-line-number", "Leave out the line's number.");
  }

  LineReport report(SubstringQuery query) {
    Boolean with = args.either("-l", "-L");
    Mode counting = args.has("-c") ? Mode.COUNT : Mode.LINES;
    Mode unlessQuiet = with == null ? counting : with ? Mode.FILES_WITH : Mode.FILES_WITHOUT;
    Mode mode = args.has("-q") ? Mode.QUIET : unlessQuiet;
    long limit = args.has("-m") ? args.number("-m", 0) : Long.MAX_VALUE;
    limit = mode == counting ? limit : Math.min(1, limit);
    int before = args.number("-B", args.number("-C", 0));
    int after = args.number("-A", args.number("-C", 0));
    LineSelection selection = new LineSelection(query, args.has("-v"), limit, before, after);
    return new LineReport(selection, mode, printer(selection), invocation);
  }

  private Printer printer(LineSelection selection) {
    boolean onlyMatching = args.has("-o");
    if (args.has("--json")) {
      return new JsonPrinter(invocation.out(), selection, onlyMatching);
    }
    Environment environment = invocation.environment();
    boolean welcome =
        environment.canDrawOn(environment.outDevice())
            && environment.variables().getOrDefault("NO_COLOR", "").isEmpty();
    String colour = Objects.requireNonNullElse(args.value("--color"), "auto");
    boolean coloured = colour.equals("always") || (!colour.equals("never") && welcome);
    boolean harmless = coloured || environment.outDevice() == Environment.Device.TERMINAL;
    boolean fileName = Objects.requireNonNullElse(args.either("-H", "-h"), true);
    boolean numbers = Objects.requireNonNullElse(args.either("-n", "-N"), fileName);
    boolean groups = args.has("-A", "-B", "-C");
    var style = new TextPrinter.Style(fileName, numbers, onlyMatching, groups, harmless, coloured);
    return new TextPrinter(invocation.out(), selection, style);
  }
}
