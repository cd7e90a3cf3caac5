package org.infixsearch.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.IndexFolder;

/** A command of {@code infix} that works on an index. */
abstract class Subcommand {
  private static final String DEFAULT_INDEX = ".infix";

  final Syntax syntax;

  Subcommand(String name, String operands, String... description) {
    syntax = new Syntax("infix " + name, operands, description);
    syntax.text("--index", "DIR", "The folder of the index (default: " + DEFAULT_INDEX + ").");
  }

  /** Returns false if it looked for lines and found none, which makes the exit status 1. */
  abstract boolean run(Arguments args, Invocation invocation) throws IOException;

  static IndexFolder folder(Arguments args, Invocation invocation) {
    Path name = Path.of(Objects.requireNonNullElse(args.value("--index"), DEFAULT_INDEX));
    if (name.toString().isEmpty()) {
      throw new CommandException("--index is empty; give it a folder");
    }
    return new IndexFolder(name.toString(), invocation.environment().directory().resolve(name));
  }
}
