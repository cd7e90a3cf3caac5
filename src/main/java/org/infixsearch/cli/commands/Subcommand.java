package org.infixsearch.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.infixsearch.cli.console.CommandException;
import org.infixsearch.cli.console.Invocation;
import org.infixsearch.cli.index.IndexFolder;
import org.jspecify.annotations.Nullable;

/** A command of {@code infix} that works on an index. Each object is run once. */
abstract class Subcommand {
  private static final String DEFAULT_INDEX = ".infix";

  /** Its options set the fields of this object as they are parsed. */
  final Syntax syntax;

  /** The value of {@code --index}. */
  @Nullable String index;

  Subcommand(String name, String operands, String... description) {
    syntax = new Syntax("infix " + name, operands, description);
    String help = "The folder of the index (default: " + DEFAULT_INDEX + ").";
    syntax.text("--index", "DIR", help, dir -> index = dir);
  }

  /** Returns false if it looked for lines and found none, which makes the exit status 1. */
  abstract boolean run(List<String> operands, Invocation invocation) throws IOException;

  final IndexFolder folder(Invocation invocation) {
    Path name = Path.of(Objects.requireNonNullElse(index, DEFAULT_INDEX));
    if (name.toString().isEmpty()) {
      throw new CommandException("--index is empty; give it a folder");
    }
    return new IndexFolder(name.toString(), invocation.environment().directory().resolve(name));
  }
}
