package org.infixsearch.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Environment.Device;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.output.LineSelection;
import org.infixsearch.cli.search.SearchRunner;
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
      "       infix search [OPTION...] -f FILE [PATH...]"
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
  @Mixin private IndexOption index = new IndexOption();
  @Mixin private EncodingOption encoding = new EncodingOption();

  @Option(
      names = {"-n", "-H", "-r"},
      description = "Always on: line numbers, file names and searching within folders.")
  @SuppressWarnings("UnusedVariable")
  private boolean outOfHabit;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "The text to find. With -f there is none, and the paths begin here.")
  private @Nullable String firstOperand;

  @Parameters(
      index = "1..*",
      paramLabel = "PATH",
      description = "A file, a folder, or - for standard input.")
  private List<Path> moreOperands = new ArrayList<>();

  @Override
  public boolean run(Invocation invocation) throws IOException {
    Encoding requested = encoding.requested();
    List<String> paths = new ArrayList<>(moreOperands.stream().map(Path::toString).toList());
    List<String> patterns = new ArrayList<>();
    if (pattern.files().isEmpty()) {
      if (firstOperand == null) {
        throw new CommandException("give a PATTERN to search for; see 'infix search --help'");
      }
      // As in grep, each line of the argument is a pattern.
      patterns.addAll(List.of(firstOperand.split("\n", -1)));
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

    IndexFolder folder = index.folder(invocation.environment());
    if (paths.isEmpty() && meansStandardInput(folder, invocation)) {
      paths.add(InputFinder.STANDARD_INPUT);
    }
    SearchRunner search = new SearchRunner(folder, selection, output, invocation);
    if (!paths.isEmpty()) {
      return search.inPaths(paths, requested);
    }
    if (requested != null && pattern.files().isEmpty()) {
      invocation.messages().notice("--encoding has no effect without a PATH to read again");
    }
    return search.inIndex();
  }

  /**
   * Whether to search standard input, as grep would in {@code cat log | infix search word}. Scripts
   * and services often leave a pipe on standard input, so an existing index takes precedence.
   */
  private boolean meansStandardInput(IndexFolder folder, Invocation invocation) throws IOException {
    Environment environment = invocation.environment();
    boolean fed = environment.inDevice() == Device.PIPE || environment.inDevice() == Device.FILE;
    if (!fed || index.isGiven() || pattern.files().contains(Path.of(InputFinder.STANDARD_INPUT))) {
      return false;
    }
    if (!folder.exists()) {
      int first = environment.in().read();
      if (first >= 0) {
        environment.in().unread(first);
      }
      return first >= 0;
    }
    if (environment.in().available() > 0) {
      invocation
          .messages()
          .notice("searching the index in " + folder.name() + "; give - to search standard input");
    }
    return false;
  }
}
