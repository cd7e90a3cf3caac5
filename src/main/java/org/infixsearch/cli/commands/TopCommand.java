package org.infixsearch.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringQuery;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.LineWriter;
import org.infixsearch.cli.output.BucketPrinter;
import org.infixsearch.cli.search.TopReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code infix top}.
 *
 * @lucene.internal
 */
@Command(
    name = "top",
    customSynopsis = "infix top [OPTION...] [--] TEXT [PATH...]",
    description = {
      "Print what most often follows TEXT, and in how many lines.",
      "Paths are treated as by 'infix search'."
    },
    footer = "Exit status: 0 if a line has TEXT, 1 if none has, 2 after an error.")
public final class TopCommand implements Subcommand {
  @Option(names = "-n", paramLabel = "N", description = "Print the N most frequent. Default: 10.")
  private int size = 10;

  @Option(
      names = "--until",
      paramLabel = "CHARS",
      description = "What follows TEXT ends at any of these characters. Default: white space.")
  private @Nullable String until;

  @Option(
      names = "--where",
      paramLabel = "PATTERN",
      description = "Count only the lines that contain PATTERN.")
  private @Nullable String where;

  @Option(
      names = {"-E", "--extended-regexp"},
      description = "PATTERN is a regular expression, as for grep -E. TEXT is always literal.")
  private boolean extended;

  @Option(
      names = {"-i", "--ignore-case"},
      description = "Ignore the case of TEXT and PATTERN.")
  private boolean ignoreCase;

  @Option(names = "--json", description = "Print a JSON object for each count.")
  private boolean json;

  @Mixin private InputOptions input = new InputOptions();

  @Parameters(
      index = "0",
      paramLabel = "TEXT",
      description = "The text before what is counted, such as user=.")
  private String text = "";

  @Parameters(
      index = "1..*",
      paramLabel = "PATH",
      description = "A file, a folder, or - for standard input.")
  private List<Path> paths = new ArrayList<>();

  @Override
  public boolean run(Invocation invocation) throws IOException {
    if (size <= 0) {
      throw new CommandException("-n takes a positive number, not " + size);
    }
    if (extended && where == null) {
      throw new CommandException("-E applies to the PATTERN of --where; TEXT is always literal");
    }
    TopReport report;
    try {
      report =
          new TopReport(
              facet(), filter(), size, new BucketPrinter(invocation, json), invocation.messages());
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
    return input.run(report, paths.stream().map(Path::toString).toList(), List.of(), invocation);
  }

  private SubstringFacet facet() {
    SubstringFacet facet = SubstringFacet.after(LineWriter.TEXT, text);
    facet = until == null ? facet : facet.until(until);
    return ignoreCase ? facet.ignoreCase() : facet;
  }

  private @Nullable SubstringQuery filter() {
    return where == null
        ? null
        : PatternOptions.of(extended, ignoreCase).query(PatternOptions.linesOf(where));
  }
}
