package org.infixsearch.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.output.LineSelection;
import org.infixsearch.cli.output.ReportStyle;
import org.infixsearch.cli.search.LineReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code infix search}.
 *
 * @lucene.internal
 */
@Command(
    name = "search",
    customSynopsis = {
      "infix search [OPTION...] [--] PATTERN [PATH...]",
      "       infix search [OPTION...] {-e PATTERN | -f FILE}... [PATH...]"
    },
    description = {
      "Print the lines that contain PATTERN, as file:line:text.",
      "Given paths, it brings the index up to date with them and searches only them. Without, it"
          + " searches all that is in the index."
    },
    footer = "Exit status: 0 if a line was selected, 1 if none was, 2 after an error.")
public final class SearchCommand implements Subcommand {
  @Mixin private PatternOptions pattern = new PatternOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private InputOptions input = new InputOptions();

  @Option(
      names = {"-r", "--recursive"},
      description = "Always on: search within folders.")
  @SuppressWarnings("UnusedVariable")
  private boolean outOfHabit;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "The text to find. With -e or -f there is none, and the paths begin here.")
  private @Nullable String firstOperand;

  @Parameters(
      index = "1..*",
      paramLabel = "PATH",
      description = "A file, a folder, or - for standard input.")
  private List<Path> moreOperands = new ArrayList<>();

  @Override
  public boolean run(Invocation invocation) throws IOException {
    Encoding requested = input.requestedEncoding();
    List<String> paths = new ArrayList<>(moreOperands.stream().map(Path::toString).toList());
    List<String> patterns = new ArrayList<>();
    pattern.given().forEach(given -> patterns.addAll(PatternOptions.linesOf(given)));
    if (pattern.files().isEmpty() && pattern.given().isEmpty()) {
      if (firstOperand == null) {
        throw new CommandException("give a PATTERN to search for; see 'infix search --help'");
      }
      patterns.addAll(PatternOptions.linesOf(firstOperand));
    } else if (firstOperand != null) {
      paths.addFirst(firstOperand);
    }
    for (Path file : pattern.files()) {
      if (file.toString().equals(InputFinder.STANDARD_INPUT)
          && paths.contains(InputFinder.STANDARD_INPUT)) {
        throw new CommandException("standard input cannot hold both the patterns and the text");
      }
      patterns.addAll(PatternFile.read(file.toString(), requested, invocation));
    }
    // A bad pattern is refused here, before any time is spent on indexing.
    LineSelection selection = output.selection(pattern.query(patterns));

    Messages messages = invocation.messages();
    pattern.warnOf(patterns, messages);
    if (output.noMessages()) {
      messages.beQuietAboutFiles();
    }
    boolean found =
        input.run(
            new LineReport(selection, output, invocation), paths, pattern.files(), invocation);
    if (found && output.mode() == ReportStyle.Mode.QUIET) {
      messages.forgetErrors();
    }
    return found;
  }
}
