package org.infixsearch.cli.console;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Standard output, whose failures are told apart from those of the index.
 *
 * @lucene.internal
 */
public final class StandardOutput extends OutputStream {
  /** A write to standard output failed: the pipe is closed, or the disk is full. */
  public static final class Failure extends IOException {
    private static final long serialVersionUID = 1;

    Failure(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private final OutputStream out;

  StandardOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int b) throws Failure {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws Failure {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw new Failure(e);
    }
  }
}
