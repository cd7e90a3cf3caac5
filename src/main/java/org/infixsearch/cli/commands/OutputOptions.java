package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.Map;
import java.util.Stack;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.output.JsonPrinter;
import org.infixsearch.cli.output.LineSelection;
import org.infixsearch.cli.output.Printer;
import org.infixsearch.cli.output.ReportStyle;
import org.infixsearch.cli.output.TextPrinter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say which lines a search reports, and how. They combine as grep's do. */
final class OutputOptions implements ReportStyle {
  /** The values of {@code --color}, spelled as they are typed. */
  enum When {
    auto,
    always,
    never
  }

  /** As in grep, the word after a bare {@code --color} is not its value: it may be the pattern. */
  static final class AutoUnlessAttached implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli hands over a Stack
    public boolean preprocess(
        Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      if (!"=".equals(info.get("separator"))) {
        args.push(When.auto.name());
      }
      return false;
    }
  }

  @Option(
      names = {"-v", "--invert-match"},
      description = "Select the lines that do not match.")
  private boolean invert;

  @Option(
      names = {"-m", "--max-count"},
      paramLabel = "N",
      description = "Select at most N lines of each file.")
  private long limit = Long.MAX_VALUE;

  @Option(
      names = {"-c", "--count"},
      description = "Print one number: the selected lines of all files.")
  private boolean count;

  @Option(
      names = {"-q", "--quiet", "--silent"},
      description = "Print nothing. The status is 0 if a line is selected, even after an error.")
  private boolean quiet;

  @Option(
      names = {"-s", "--no-messages"},
      description = "Say nothing of files that are missing, unreadable or binary.")
  private boolean noMessages;

  @Option(
      names = {"-o", "--only-matching"},
      description = "Print each match on a line of its own.")
  private boolean onlyMatching;

  @Option(
      names = {"-A", "--after-context"},
      paramLabel = "N",
      description = "Print N lines after each selected line.")
  private @Nullable Integer after;

  @Option(
      names = {"-B", "--before-context"},
      paramLabel = "N",
      description = "Print N lines before each selected line.")
  private @Nullable Integer before;

  @Option(
      names = {"-C", "--context"},
      paramLabel = "N",
      description = "Print N lines before and after.")
  private @Nullable Integer context;

  @Option(names = "--json", description = "Print a JSON object for each line.")
  private boolean json;

  @Option(
      names = {"--color", "--colour"},
      paramLabel = "WHEN",
      arity = "0..1",
      preprocessor = AutoUnlessAttached.class,
      description = "Colour the matches: auto (on a terminal), always or never.")
  private When colour = When.auto;

  // Of two options that contradict each other the later one wins, so these have setters.
  private @Nullable Mode listing;
  private boolean fileName = true;
  private @Nullable Boolean lineNumber;

  @Option(
      names = {"-l", "--files-with-matches"},
      description = "Print the names of the files that have a selected line.")
  void filesWithMatches(boolean given) {
    listing = given ? Mode.FILES_WITH : null;
  }

  @Option(
      names = {"-L", "--files-without-match"},
      description = "Print the names of the files that have no selected line.")
  void filesWithoutMatch(boolean given) {
    listing = given ? Mode.FILES_WITHOUT : null;
  }

  @Option(
      names = {"-H", "--with-filename"},
      description = "Print the file's name before each line. This is the default.")
  void withFileName(boolean given) {
    fileName = given;
  }

  @Option(
      names = {"-h", "--no-filename"},
      description = "Print neither the file's name nor, without -n, the line's number.")
  void noFileName(boolean given) {
    fileName = !given;
  }

  @Option(
      names = {"-n", "--line-number"},
      description = "Print each line's number. This is the default, except with -h.")
  void lineNumber(boolean given) {
    lineNumber = given;
  }

  @Option(
      names = {"-N", "--no-line-number"},
      description = "Leave out the line's number.")
  void noLineNumber(boolean given) {
    lineNumber = !given;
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
    if (colour == When.always || (colour == When.auto && welcome)) {
      return TextPrinter.Style.COLOURED;
    }
    return environment.outDevice() == Environment.Device.TERMINAL
        ? TextPrinter.Style.HARMLESS
        : TextPrinter.Style.RAW;
  }
}
