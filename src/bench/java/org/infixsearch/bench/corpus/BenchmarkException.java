package org.infixsearch.bench.corpus;

/** A failure whose message tells the user all there is to know. */
public final class BenchmarkException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BenchmarkException(String message) {
    super(message);
  }
}
