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
  private final InputOptions input;

  TopCommand() {
    super(
        "top",
        "TEXT [PATH...]",
        "Print what most often follows TEXT, and in how many lines.",
        "TEXT comes before what is counted, as user= does. Paths are treated as by 'infix search'.",
        "Exit status: 0 if a line has TEXT, 1 if none has, 2 after an error.");
    syntax.number("-n", "Print the N most frequent. Default: 10.", n -> size = n);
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
    SubstringFacet facet;
    try {
      facet = SubstringFacet.after(LineWriter.TEXT, operands.getFirst());
      facet = until == null ? facet : facet.until(until);
      facet = ignoreCase ? facet.ignoreCase() : facet;
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
    SubstringQuery filter =
        where == null ? null : PatternOptions.query(where, extended, ignoreCase);
    TopReport report = new TopReport(facet, filter, size, json, invocation);
    return input.run(report, operands.subList(1, operands.size()), List.of(), invocation);
  }
}
