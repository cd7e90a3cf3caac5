package org.infixsearch.cli.commands;

import java.io.IOException;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.search.LineReport;

/** {@code infix search}. */
final class SearchCommand extends Subcommand {
  SearchCommand() {
    super(
        "search",
        "[PATTERN] [PATH...]",
        "Print the lines that contain PATTERN, as file:line:text.",
        "A PATH is a file, a folder, or - for standard input. Given paths, it brings the index up to date"
            + " with them and searches only them. Without, it searches all that is in the index.",
        "With -e or -f there is no PATTERN. Put -- before one that begins with a dash.",
        "Exit status: 0 if a line was selected, 1 if none was, 2 after an error.");
    PatternOptions.declare(syntax);
    OutputOptions.declare(syntax);
    InputOptions.declare(syntax);
    syntax.flag("-r --recursive", "Always on: search within folders.");
  }

  @Override
  boolean run(Arguments args, Invocation invocation) throws IOException {
    InputOptions input = InputOptions.of(args, invocation);
    // A bad pattern is refused here, before any time is spent on indexing.
    SubstringQuery query = PatternOptions.query(args, input.request().encoding(), invocation);
    LineReport report = new OutputOptions(args, invocation).report(query);
    if (args.has("-s")) {
      invocation.messages().beQuietAboutFiles();
    }
    boolean found = input.run(report, args.values("-f"));
    if (found && report.mode() == LineReport.Mode.QUIET) {
      invocation.messages().forgetErrors();
    }
    return found;
  }
}
