package org.infixsearch.cli.commands;

import java.io.IOException;
import org.infixsearch.cli.console.Invocation;

/**
 * A command of {@code infix}, with its arguments filled in by picocli.
 *
 * @lucene.internal
 */
public interface Subcommand {
  /** Returns false if it looked for lines and found none, which makes the exit status 1. */
  boolean run(Invocation invocation) throws IOException;
}
