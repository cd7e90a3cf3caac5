package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.search.LineReport;

/** {@code infix search}. */
final class SearchCommand extends Subcommand {
  private final PatternOptions pattern = new PatternOptions(syntax);
  private final OutputOptions output = new OutputOptions(syntax);
  private final InputOptions input = new InputOptions(this);

  SearchCommand() {
    super(
        "search",
        "[PATTERN] [PATH...]",
        "Print the lines that contain PATTERN, as file:line:text.",
        "A PATH is a file, a folder, or - for standard input. Given paths, it brings the index up to date"
            + " with them and searches only them. Without, it searches all that is in the index.",
        "With -e or -f there is no PATTERN. Put -- before one that begins with a dash.",
        "Exit status: 0 if a line was selected, 1 if none was, 2 after an error.");
    syntax.flag("-r --recursive", "Always on: search within folders.", () -> {});
  }

  @Override
  boolean run(List<String> operands, Invocation invocation) throws IOException {
    List<String> paths = new ArrayList<>(operands);
    // A bad pattern is refused here, before any time is spent on indexing.
    LineReport report =
        output.report(pattern.query(paths, input.request().encoding(), invocation), invocation);
    if (output.noMessages) {
      invocation.messages().beQuietAboutFiles();
    }
    boolean found = input.run(report, paths, pattern.files, invocation);
    if (found && report.mode() == LineReport.Mode.QUIET) {
      invocation.messages().forgetErrors();
    }
    return found;
  }
}
