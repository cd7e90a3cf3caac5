package org.infixsearch.cli.commands;

import org.infixsearch.cli.input.Encoding;
import org.infixsearch.cli.input.NameFilter;
import org.infixsearch.cli.input.ReadRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which files are read, and how. */
final class ReadingOptions {
  private final NameFilter filter = new NameFilter();
  private @Nullable Boolean stripAnsi;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The encoding of files without a byte-order mark. It is remembered for each file;"
              + " 'auto' goes back to finding it out.")
  private @Nullable String encoding;

  @Option(
      names = {"-a", "--text"},
      description = "Read binary files as text.")
  private boolean text;

  @Option(
      names = "--strip-ansi",
      description =
          "Take colours and other escape sequences out of the lines. It is remembered for each file.")
  void stripAnsi(boolean given) {
    stripAnsi = given;
  }

  @Option(names = "--no-strip-ansi", description = "Go back to keeping escape sequences.")
  void noStripAnsi(boolean given) {
    stripAnsi = !given;
  }

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Read only the files whose names match GLOB.")
  void include(String glob) {
    filter.include(glob);
  }

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "Skip the files whose names match GLOB.")
  void exclude(String glob) {
    filter.exclude(glob);
  }

  @Option(
      names = "--exclude-dir",
      paramLabel = "GLOB",
      description = "Skip the folders whose names match GLOB.")
  void excludeFolder(String glob) {
    filter.excludeFolder(glob);
  }

  NameFilter filter() {
    return filter;
  }

  ReadRequest request() {
    return new ReadRequest(encoding == null ? null : Encoding.parse(encoding), stripAnsi, text);
  }
}
