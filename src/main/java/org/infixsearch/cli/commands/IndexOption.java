package org.infixsearch.cli.commands;

import java.nio.file.Path;
import java.util.Objects;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Environment;
import org.infixsearch.cli.index.IndexFolder;
import org.jspecify.annotations.Nullable;

/** The option that says where the index is. */
final class IndexOption {
  private static final String DEFAULT = ".infix";

  private @Nullable Path folder;

  void declare(Syntax syntax) {
    syntax.text(
        "--index",
        "DIR",
        "The folder of the index (default: " + DEFAULT + ").",
        dir -> folder = Path.of(dir));
  }

  boolean isGiven() {
    return folder != null;
  }

  IndexFolder folder(Environment environment) {
    Path name = Objects.requireNonNullElse(folder, Path.of(DEFAULT));
    if (name.toString().isEmpty()) {
      throw new CommandException("--index is empty; give it a folder");
    }
    return new IndexFolder(name.toString(), environment.directory().resolve(name));
  }
}
