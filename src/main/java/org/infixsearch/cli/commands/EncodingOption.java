package org.infixsearch.cli.commands;

import org.infixsearch.cli.input.Encoding;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says how files are encoded. */
final class EncodingOption {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The encoding of files without a byte-order mark. It is remembered for each file;"
              + " 'auto' goes back to finding it out.")
  private @Nullable String name;

  /** Null if the option was not given. */
  @Nullable Encoding requested() {
    return name == null ? null : Encoding.parse(name);
  }
}
