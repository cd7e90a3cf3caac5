package org.infixsearch.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Environment.Device;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.input.ReadRequest;
import org.infixsearch.cli.search.Report;
import org.infixsearch.cli.search.SearchRunner;
import org.jspecify.annotations.Nullable;

/**
 * The options that say where a command's lines come from, and what it reads if it is given no path.
 */
final class InputOptions {
  private final IndexOption index = new IndexOption();
  private final ReadingOptions reading = new ReadingOptions();

  void declare(Syntax syntax) {
    index.declare(syntax);
    reading.declare(syntax);
  }

  @Nullable Encoding requestedEncoding() {
    return reading.request().encoding();
  }

  /**
   * Runs a report on the paths or, without any, on standard input or all that is in the index.
   *
   * @param patternFiles the files from which patterns have been read
   */
  boolean run(Report report, List<String> paths, List<Path> patternFiles, Invocation invocation)
      throws IOException {
    ReadRequest request = reading.request();
    IndexFolder folder = index.folder(invocation.environment());
    SearchRunner search = new SearchRunner(folder, report, invocation);
    if (!paths.isEmpty()) {
      return search.inPaths(paths, reading.filter(), request);
    }
    if (meansStandardInput(folder, patternFiles, invocation)) {
      return search.inPaths(List.of(InputFinder.STANDARD_INPUT), reading.filter(), request);
    }
    if (request.encoding() != null && patternFiles.isEmpty()) {
      invocation.messages().notice("--encoding has no effect without a PATH to read again");
    }
    if (request.stripAnsi() != null || request.forceText()) {
      invocation
          .messages()
          .notice("-a and --strip-ansi have no effect without a PATH to read again");
    }
    return search.inIndex(reading.filter());
  }

  /**
   * Whether to search standard input, as grep would in {@code cat log | infix search word}. Scripts
   * and services often leave a pipe on standard input, so an existing index takes precedence.
   */
  private boolean meansStandardInput(
      IndexFolder folder, List<Path> patternFiles, Invocation invocation) throws IOException {
    Environment environment = invocation.environment();
    boolean fed = environment.inDevice() == Device.PIPE || environment.inDevice() == Device.FILE;
    if (!fed || index.isGiven() || patternFiles.contains(Path.of(InputFinder.STANDARD_INPUT))) {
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
