package org.infixsearch.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.util.IORunnable;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;

/** The time that each refresh of a live ingest took. Safe for use by many threads. */
final class RefreshTimes {
  /** The number of lines between two refreshes. */
  static final int LINES = 5000;

  private final List<Long> nanos = new ArrayList<>();

  void time(IORunnable refresh) throws IOException {
    long start = System.nanoTime();
    refresh.run();
    long time = System.nanoTime() - start;
    synchronized (this) {
      nanos.add(time);
    }
  }

  synchronized void appendTo(Results results, Engine engine) {
    Collections.sort(nanos);
    results.append(engine, Metric.MEDIAN_REFRESH_MICROS, nanos.get(nanos.size() / 2) / 1e3);
    results.append(engine, Metric.LONGEST_REFRESH_MICROS, nanos.getLast() / 1e3);
  }
}
