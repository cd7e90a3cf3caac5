package org.infixsearch.cli.commands;

import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.NameFilter;
import org.infixsearch.cli.input.ReadRequest;
import org.jspecify.annotations.Nullable;

/** The options that say which files are read, and how. */
final class ReadingOptions {
  private final NameFilter filter = new NameFilter();
  private @Nullable Boolean stripAnsi;

  private @Nullable String encoding;
  private boolean text;

  void declare(Syntax syntax) {
    syntax.text(
        "--encoding",
        "NAME",
        "The encoding of files without a byte-order mark. It is remembered for each file;"
            + " 'auto' goes back to finding it out.",
        name -> encoding = name);
    syntax.flag("-a --text", "Read binary files as text.", () -> text = true);
    syntax.flag(
        "--strip-ansi",
        "Take colours and other escape sequences out of the lines. It is remembered for each file.",
        () -> stripAnsi = true);
    syntax.flag("--no-strip-ansi", "Go back to keeping escape sequences.", () -> stripAnsi = false);
    syntax.text(
        "--include",
        "GLOB",
        "Read only the files whose names match GLOB.",
        glob -> filter.include(glob));
    syntax.text(
        "--exclude",
        "GLOB",
        "Skip the files whose names match GLOB.",
        glob -> filter.exclude(glob));
    syntax.text(
        "--exclude-dir",
        "GLOB",
        "Skip the folders whose names match GLOB.",
        glob -> filter.excludeFolder(glob));
  }

  NameFilter filter() {
    return filter;
  }

  ReadRequest request() {
    return new ReadRequest(encoding == null ? null : Encoding.parse(encoding), stripAnsi, text);
  }
}
