package org.infixsearch.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.cli.Environment.Device;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code infix search}. */
@Command(
    name = "search",
    customSynopsis = {
      "infix search [OPTION...] [--] PATTERN [PATH...]",
      "       infix search [OPTION...] -f FILE [PATH...]"
    },
    description = {
      "Print the lines that contain PATTERN, as file:line:text.",
      "Given paths, it brings the index up to date with them and searches only them. Without, it"
          + " searches all that is in the index. The path - is standard input."
    },
    footer = "Exit status: 0 if a line was selected, 1 if none was, 2 after an error.")
final class SearchCommand implements Subcommand {
  @Mixin private PatternOptions pattern = new PatternOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private IndexOption index = new IndexOption();
  @Mixin private EncodingOption encoding = new EncodingOption();

  @Parameters(hidden = true)
  private List<String> operands = new ArrayList<>();

  @Override
  public boolean run(Invocation invocation) throws IOException {
    Encoding requested = encoding.requested();
    List<String> paths = new ArrayList<>(operands);
    List<String> patterns = new ArrayList<>();
    if (pattern.files().isEmpty()) {
      if (paths.isEmpty()) {
        throw new CommandException("give a PATTERN to search for; see 'infix search --help'");
      }
      // As in grep, each line of the argument is a pattern.
      patterns.addAll(List.of(paths.removeFirst().split("\n", -1)));
    }
    for (Path file : pattern.files()) {
      if (file.toString().equals(Survey.STANDARD_INPUT) && paths.contains(Survey.STANDARD_INPUT)) {
        throw new CommandException("standard input cannot hold both the patterns and the text");
      }
      patterns.addAll(PatternFile.read(file.toString(), requested, invocation));
    }
    // A bad pattern is refused here, before any time is spent on indexing.
    Selection selection = output.selection(pattern.query(patterns));

    IndexFolder folder = index.folder(invocation.environment());
    if (paths.isEmpty() && meansStandardInput(folder, invocation)) {
      paths.add(Survey.STANDARD_INPUT);
    }
    Search search = new Search(folder, selection, output, invocation);
    if (!paths.isEmpty()) {
      return search.inPaths(paths, requested);
    }
    if (requested != null && pattern.files().isEmpty()) {
      invocation.messages().notice("--encoding has no effect without a PATH to read again");
    }
    return search.inIndex();
  }

  /**
   * Whether {@code cat log | infix search word} is meant as it would be for grep. Scripts and
   * services often leave a pipe on standard input, so an index comes first.
   */
  private boolean meansStandardInput(IndexFolder folder, Invocation invocation) throws IOException {
    Environment environment = invocation.environment();
    boolean fed = environment.inDevice() == Device.PIPE || environment.inDevice() == Device.FILE;
    if (!fed || index.isGiven() || pattern.files().contains(Path.of(Survey.STANDARD_INPUT))) {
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
