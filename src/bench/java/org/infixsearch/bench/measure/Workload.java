package org.infixsearch.bench.measure;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.engines.Searcher;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;

/** Goes round the needles of one cell that an engine has been seen to answer rightly. */
final class Workload {
  private final Searcher searcher;
  private final Cell cell;
  private final Needle[] needles;
  private final long passNanos;
  private final long medianNanos;
  private int position;

  private Workload(Searcher searcher, Cell cell, List<Needle> needles, long[] nanos) {
    this.searcher = searcher;
    this.cell = cell;
    this.needles = needles.toArray(Needle[]::new);
    this.passNanos = Arrays.stream(nanos).sum();
    this.medianNanos = Arrays.stream(nanos).sorted().toArray()[nanos.length / 2];
  }

  /**
   * Runs needles in order until all are done or the time is up, and keeps those that were run.
   *
   * @throws BenchmarkException if a count is not the true one
   */
  static Workload check(
      Engine engine, Searcher searcher, Cell cell, List<Needle> needles, long limitNanos)
      throws IOException {
    long[] nanos = new long[needles.size()];
    int checked = 0;
    for (long spent = 0; checked < needles.size() && spent < limitNanos; checked++) {
      Needle needle = needles.get(checked);
      long start = System.nanoTime();
      int actual = searcher.search(cell, needle);
      nanos[checked] = System.nanoTime() - start;
      spent += nanos[checked];
      verify(engine, cell, needle, actual);
    }
    return new Workload(searcher, cell, needles.subList(0, checked), Arrays.copyOf(nanos, checked));
  }

  /** Ends the benchmark unless an answer is the true one. */
  static void verify(Engine engine, Cell cell, Needle needle, int actual) {
    int expected = needle.hits().expected(cell.mode());
    if (actual != expected) {
      throw new BenchmarkException(
          "%s answers %s, not %s (%s): %s"
              .formatted(engine.label(), actual, expected, cell, needle.literals()));
    }
  }

  int next() throws IOException {
    Needle needle = needles[position];
    position = position + 1 == needles.length ? 0 : position + 1;
    return searcher.search(cell, needle);
  }

  Cell cell() {
    return cell;
  }

  int size() {
    return needles.length;
  }

  /** Returns how long it took to check all the needles once. */
  long passNanos() {
    return passNanos;
  }

  /** Returns how long it took to check a typical needle. */
  long medianNanos() {
    return medianNanos;
  }
}
