package org.infixsearch.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.concurrent.CancellationException;

/**
 * What one run of a command works with.
 *
 * @param out standard output, buffered; always UTF-8, whatever the locale
 * @lucene.internal
 */
public record Invocation(Environment environment, Messages messages, Writer out) {
  public Invocation(Environment environment) {
    this(environment, new Messages(environment.err()), writerTo(environment));
  }

  /** Tells the failures of standard output apart from those of the index. */
  private static Writer writerTo(Environment environment) {
    OutputStream stream =
        new FilterOutputStream(environment.out()) {
          @Override
          public void write(byte[] bytes, int offset, int length) {
            try {
              this.out.write(bytes, offset, length);
            } catch (IOException e) {
              // A reader such as `head` leaves when it has seen enough, and that is no error.
              throw environment.outDevice() == Environment.Device.PIPE
                  ? new CancellationException()
                  : new CommandException("cannot write the output: " + e.getMessage(), e);
            }
          }
        };
    return new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
  }
}
