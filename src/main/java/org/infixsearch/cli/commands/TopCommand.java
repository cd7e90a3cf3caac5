package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.List;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.search.TopReport;

/** {@code infix top}. */
final class TopCommand extends Subcommand {
  TopCommand() {
    super(
        "top",
        "[TEXT] [PATH...]",
        "Print what most often follows TEXT, or the commonest kinds of line.",
        "TEXT comes before what is counted, as user= does; with --patterns there is none. Paths are treated as by 'infix search'.",
        "Exit status: 0 if a line was counted, 1 if none was, 2 after an error.");
    syntax.number("-n", "Print the N most frequent. Default: 10.");
    syntax.flag("--patterns", "Count whole lines, with * for each number, id, address or time.");
    syntax.text(
        "--until",
        "CHARS",
        "What follows TEXT ends at any of these characters. Default: white space.");
    syntax.text("--where", "PATTERN", "Count only the lines that contain PATTERN.");
    syntax.flag(
        "-E --extended-regexp",
        "PATTERN is a regular expression, as for grep -E. TEXT is always literal.");
    syntax.flag("-i --ignore-case", "Ignore the case of TEXT and PATTERN.");
    syntax.flag("--json", "Print a JSON object for each count.");
    InputOptions.declare(syntax);
  }

  @Override
  boolean run(Arguments args, Invocation invocation) throws IOException {
    InputOptions input = InputOptions.of(args, invocation);
    int size = args.number("-n", 10);
    String where = args.value("--where");
    boolean patterns = args.has("--patterns");
    if (size <= 0) {
      throw new CommandException("-n takes a positive number, not " + size);
    }
    if (args.has("-E") && where == null) {
      throw new CommandException("-E applies to the PATTERN of --where; TEXT is always literal");
    }
    if (patterns && args.has("--until")) {
      throw new CommandException("--until applies to TEXT, and --patterns takes none");
    }
    if (!patterns && args.operands.isEmpty()) {
      throw syntax.error("Missing operand: TEXT");
    }
    SubstringFacet facet = patterns ? SubstringFacet.patterns(LineWriter.TEXT) : after(args);
    SubstringQuery filter =
        where == null ? null : PatternOptions.query(where, args.has("-E"), args.has("-i"));
    TopReport report = new TopReport(facet, filter, size, args.has("--json"), invocation);
    return input.run(report, List.of());
  }

  /** The facet for the first operand, which it removes. */
  private static SubstringFacet after(Arguments args) {
    String until = args.value("--until");
    try {
      SubstringFacet facet = SubstringFacet.after(LineWriter.TEXT, args.operands.removeFirst());
      facet = until == null ? facet : facet.until(until);
      return args.has("-i") ? facet.ignoreCase() : facet;
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }
}
