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

/** The options that say which files are read and how, and what is read if no path is given. */
record InputOptions(
    Arguments args,
    IndexFolder folder,
    NameFilter filter,
    ReadOptions.Request request,
    Invocation invocation) {
  static void declare(Syntax syntax) {
    syntax.text(
        "--encoding",
        "NAME",
        "The encoding of files without a byte-order mark. It is remembered for each file;"
            + " 'auto' goes back to finding it out.");
    syntax.flag("-a --text", "Read binary files as text.");
    syntax.flag(
        "--strip-ansi",
        "Take colours and other escape sequences out of the lines. It is remembered for each file.");
    syntax.flag("--no-strip-ansi", "Go back to keeping escape sequences.");
    syntax.text("--include", "GLOB", "Read only the files whose names match GLOB.");
    syntax.text("--exclude", "GLOB", "Skip the files whose names match GLOB.");
    syntax.text("--exclude-dir", "GLOB", "Skip the folders whose names match GLOB.");
  }

  static InputOptions of(Arguments args, Invocation invocation) {
    NameFilter filter = new NameFilter();
    args.all("--include", "--exclude")
        .forEach(rule -> filter.addRule(rule.value(), rule.name().equals("--include")));
    args.values("--exclude-dir").forEach(filter::excludeFolder);
    String name = args.value("--encoding");
    Encoding encoding = name == null ? null : Encoding.parse(name);
    Boolean stripAnsi = args.either("--strip-ansi", "--no-strip-ansi");
    var request = new ReadOptions.Request(encoding, stripAnsi, args.has("-a"));
    return new InputOptions(args, Subcommand.folder(args, invocation), filter, request, invocation);
  }

  /**
   * Runs a report on the remaining operands or, without any, on standard input or all that is in
   * the index.
   *
   * @param patternFiles the files from which patterns have been read
   */
  boolean run(Report report, List<String> patternFiles) throws IOException {
    Messages messages = invocation.messages();
    SearchRunner search = new SearchRunner(folder, report, invocation);
    if (!args.operands.isEmpty()) {
      return search.inPaths(args.operands, filter, request);
    }
    if (meansStandardInput(patternFiles)) {
      return search.inPaths(List.of(InputFinder.STANDARD_INPUT), filter, request);
    }
    if (request.encoding() != null && patternFiles.isEmpty()) {
      messages.notice("--encoding has no effect without a PATH to read again");
    }
    if (request.stripAnsi() != null || request.forceText()) {
      messages.notice("-a and --strip-ansi have no effect without a PATH to read again");
    }
    return search.inIndex(filter);
  }

  /**
   * Whether to search standard input, as grep would in {@code cat log | infix search word}. Scripts
   * and services often leave a pipe on standard input, so an existing index takes precedence.
   */
  private boolean meansStandardInput(List<String> patternFiles) throws IOException {
    Environment environment = invocation.environment();
    Messages messages = invocation.messages();
    boolean fed = environment.inDevice() == Device.PIPE || environment.inDevice() == Device.FILE;
    if (!fed || args.has("--index") || patternFiles.contains(InputFinder.STANDARD_INPUT)) {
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
