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
import org.infixsearch.cli.search.LineReport;

/** {@code infix search}. */
final class SearchCommand implements Subcommand {
  private final PatternOptions pattern = new PatternOptions();
  private final OutputOptions output = new OutputOptions();
  private final InputOptions input = new InputOptions();

  @Override
  public Syntax syntax() {
    Syntax syntax =
        new Syntax(
            "infix search",
            "Print the lines that contain PATTERN, as file:line:text.",
            "Given paths, it brings the index up to date with them and searches only them. Without, it"
                + " searches all that is in the index.");
    syntax.synopsis(
        "infix search [OPTION...] [--] PATTERN [PATH...]",
        "       infix search [OPTION...] {-e PATTERN | -f FILE}... [PATH...]");
    syntax.footer("Exit status: 0 if a line was selected, 1 if none was, 2 after an error.");
    syntax.flag("-r --recursive", "Always on: search within folders.", () -> {});
    pattern.declare(syntax);
    output.declare(syntax);
    input.declare(syntax);
    syntax.operand(
        "[PATTERN]", "The text to find. With -e or -f there is none, and the paths begin here.");
    syntax.operand("[PATH...]", "A file, a folder, or - for standard input.");
    return syntax;
  }

  @Override
  public boolean run(List<String> operands, Invocation invocation) throws IOException {
    Encoding requested = input.requestedEncoding();
    List<String> paths = new ArrayList<>(operands);
    List<String> patterns = new ArrayList<>();
    pattern.given().forEach(given -> patterns.addAll(PatternOptions.linesOf(given)));
    if (pattern.files().isEmpty() && pattern.given().isEmpty()) {
      if (paths.isEmpty()) {
        throw new CommandException("give a PATTERN to search for; see 'infix search --help'");
      }
      patterns.addAll(PatternOptions.linesOf(paths.removeFirst()));
    }
    for (Path file : pattern.files()) {
      if (file.toString().equals(InputFinder.STANDARD_INPUT)
          && paths.contains(InputFinder.STANDARD_INPUT)) {
        throw new CommandException("standard input cannot hold both the patterns and the text");
      }
      patterns.addAll(PatternFile.read(file.toString(), requested, invocation));
    }
    // A bad pattern is refused here, before any time is spent on indexing.
    LineReport report = output.report(pattern.query(patterns), invocation);

    Messages messages = invocation.messages();
    pattern.warnOf(patterns, messages);
    if (output.noMessages()) {
      messages.beQuietAboutFiles();
    }
    boolean found = input.run(report, paths, pattern.files(), invocation);
    if (found && report.mode() == LineReport.Mode.QUIET) {
      messages.forgetErrors();
    }
    return found;
  }
}
