package org.infixsearch.cli.commands;

import java.io.IOException;
import java.util.List;
import org.infixsearch.cli.console.Invocation;

/** A command of {@code infix}. Each object is run once. */
interface Subcommand {
  /** Returns its syntax, whose options set the fields of this object as they are parsed. */
  Syntax syntax();

  /** Returns false if it looked for lines and found none, which makes the exit status 1. */
  boolean run(List<String> operands, Invocation invocation) throws IOException;
}
