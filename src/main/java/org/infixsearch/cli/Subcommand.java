package org.infixsearch.cli;

import java.io.IOException;

/** A command of {@code infix}, with its arguments filled in by picocli. */
interface Subcommand {
  /** Returns false if it looked for lines and found none, which makes the exit status 1. */
  boolean run(Invocation invocation) throws IOException;
}
