package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.List;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.console.Environment.Device;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.console.Messages;
import org.infixsearch.cli.index.IndexFolder;
import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.InputFinder;
import org.infixsearch.cli.input.NameFilter;
import org.infixsearch.cli.input.ReadOptions;
import org.infixsearch.cli.search.SearchRunner;
import org.infixsearch.cli.search.SearchRunner.Report;
import org.jspecify.annotations.Nullable;

/** The options that say which files are read and how, and what is read if no path is given. */
final class InputOptions {
  final NameFilter filter = new NameFilter();
  private final Subcommand command;
  private @Nullable Encoding encoding;
  private @Nullable Boolean stripAnsi;
  private boolean text;

  InputOptions(Subcommand command) {
    this.command = command;
    Syntax syntax = command.syntax;
    syntax.text(
        "--encoding",
        "NAME",
        "The encoding of files without a byte-order mark. It is remembered for each file;"
            + " 'auto' goes back to finding it out.",
        name -> encoding = Encoding.parse(name));
    syntax.flag("-a --text", "Read binary files as text.", () -> text = true);
    syntax.flag(
        "--strip-ansi",
        "Take colours and other escape sequences out of the lines. It is remembered for each file.",
        () -> stripAnsi = true);
    syntax.flag("--no-strip-ansi", "Go back to keeping escape sequences.", () -> stripAnsi = false);
    syntax.text(
        "--include", "GLOB", "Read only the files whose names match GLOB.", filter::include);
    syntax.text("--exclude", "GLOB", "Skip the files whose names match GLOB.", filter::exclude);
    syntax.text(
        "--exclude-dir", "GLOB", "Skip the folders whose names match GLOB.", filter::excludeFolder);
  }

  ReadOptions.Request request() {
    return new ReadOptions.Request(encoding, stripAnsi, text);
  }

  /**
   * Runs a report on the paths or, without any, on standard input or all that is in the index.
   *
   * @param patternFiles the files from which patterns have been read
   */
  boolean run(Report report, List<String> paths, List<String> patternFiles, Invocation invocation)
      throws IOException {
    IndexFolder folder = command.folder(invocation);
    Messages messages = invocation.messages();
    SearchRunner search = new SearchRunner(folder, report, invocation);
    if (!paths.isEmpty()) {
      return search.inPaths(paths, filter, request());
    }
    if (meansStandardInput(folder, patternFiles, invocation)) {
      return search.inPaths(List.of(InputFinder.STANDARD_INPUT), filter, request());
    }
    if (encoding != null && patternFiles.isEmpty()) {
      messages.notice("--encoding has no effect without a PATH to read again");
    }
    if (stripAnsi != null || text) {
      messages.notice("-a and --strip-ansi have no effect without a PATH to read again");
    }
    return search.inIndex(filter);
  }

  /**
   * Whether to search standard input, as grep would in {@code cat log | infix search word}. Scripts
   * and services often leave a pipe on standard input, so an existing index takes precedence.
   */
  private boolean meansStandardInput(
      IndexFolder folder, List<String> patternFiles, Invocation invocation) throws IOException {
    Environment environment = invocation.environment();
    Messages messages = invocation.messages();
    boolean fed = environment.inDevice() == Device.PIPE || environment.inDevice() == Device.FILE;
    if (!fed || command.index != null || patternFiles.contains(InputFinder.STANDARD_INPUT)) {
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
      messages.notice(
          "searching the index in " + folder.name() + "; give - to search standard input");
    }
    return false;
  }
}
