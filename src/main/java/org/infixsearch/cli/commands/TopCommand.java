package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.List;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.search.TopReport;
import org.jspecify.annotations.Nullable;

/** {@code infix top}. */
final class TopCommand extends Subcommand {
  private int size = 10;
  private @Nullable String until;
  private @Nullable String where;
  private boolean extended;
  private boolean ignoreCase;
  private boolean json;
  private boolean patterns;
  private final InputOptions input;

  TopCommand() {
    super(
        "top",
        "[TEXT] [PATH...]",
        "Print what most often follows TEXT, or the commonest kinds of line.",
        "TEXT comes before what is counted, as user= does; with --patterns there is none. Paths are treated as by 'infix search'.",
        "Exit status: 0 if a line was counted, 1 if none was, 2 after an error.");
    syntax.number("-n", "Print the N most frequent. Default: 10.", n -> size = n);
    syntax.flag(
        "--patterns",
        "Count whole lines, with * for each number, id, address or time.",
        () -> patterns = true);
    syntax.text(
        "--until",
        "CHARS",
        "What follows TEXT ends at any of these characters. Default: white space.",
        chars -> until = chars);
    syntax.text(
        "--where",
        "PATTERN",
        "Count only the lines that contain PATTERN.",
        pattern -> where = pattern);
    syntax.flag(
        "-E --extended-regexp",
        "PATTERN is a regular expression, as for grep -E. TEXT is always literal.",
        () -> extended = true);
    syntax.flag(
        "-i --ignore-case", "Ignore the case of TEXT and PATTERN.", () -> ignoreCase = true);
    syntax.flag("--json", "Print a JSON object for each count.", () -> json = true);
    input = new InputOptions(this);
  }

  @Override
  boolean run(List<String> operands, Invocation invocation) throws IOException {
    if (size <= 0) {
      throw new CommandException("-n takes a positive number, not " + size);
    }
    if (extended && where == null) {
      throw new CommandException("-E applies to the PATTERN of --where; TEXT is always literal");
    }
    if (patterns && until != null) {
      throw new CommandException("--until applies to TEXT, and --patterns takes none");
    }
    if (!patterns && operands.isEmpty()) {
      throw syntax.error("Missing operand: TEXT");
    }
    SubstringFacet facet =
        patterns ? SubstringFacet.patterns(LineWriter.TEXT) : after(operands.getFirst());

    SubstringQuery filter =
        where == null ? null : PatternOptions.query(where, extended, ignoreCase);
    TopReport report = new TopReport(facet, filter, size, json, invocation);
    return input.run(
        report, operands.subList(patterns ? 0 : 1, operands.size()), List.of(), invocation);
  }

  private SubstringFacet after(String text) {
    try {
      SubstringFacet facet = SubstringFacet.after(LineWriter.TEXT, text);
      facet = until == null ? facet : facet.until(until);
      return ignoreCase ? facet.ignoreCase() : facet;
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }
}
