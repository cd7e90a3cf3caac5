package org.infixsearch.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;

/**
 * What one run of a command works with.
 *
 * @param out standard output, buffered; always UTF-8, whatever the locale
 * @lucene.internal
 */
public record Invocation(Environment environment, Messages messages, Writer out) {
  private static final int BUFFER_CHARS = 1 << 16;

  public Invocation(Environment environment) {
    this(
        environment,
        new Messages(environment.err()),
        new BufferedWriter(
            new OutputStreamWriter(new StandardOutput(environment.out()), UTF_8), BUFFER_CHARS));
  }
}
