package org.infixsearch.bench.report;

import static org.infixsearch.bench.results.Engine.INFIX;

import java.util.Arrays;
import java.util.List;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;

/**
 * Ratios computed from a run's results. A lead is Infix's speedup over a peer: above 1, Infix is
 * faster.
 */
record Ratios(Results run) {
  double lead(Engine peer, Cell cell) {
    return lead(peer, cell, Metric.MEDIAN_MICROS);
  }

  private double lead(Engine peer, Cell cell, Metric time) {
    return run.get(peer, cell, time) / run.get(INFIX, cell, time);
  }

  double leadOverBestPeer(Cell cell, Metric time) {
    return peers().stream()
        .mapToDouble(peer -> lead(peer, cell, time))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  /** Returns how many times as much of a live figure the peer takes as one of Infix's engines. */
  Series liveLead(Engine infix, Engine peer, Metric metric) {
    return Series.of(run, peer, metric).over(Series.of(run, infix, metric));
  }

  Series cpuMillisPerMegabyte(Engine engine) {
    return Series.of(run, engine, Metric.LIVE_CPU_SECONDS).times(1e9 / run.get(Metric.RAW_BYTES));
  }

  /** Returns the lead of each typed search over the median pass of {@code String.contains}. */
  Series typedLeads() {
    double pass = Series.of(run, Engine.SCAN, Metric.TYPED_MICROS).median();
    return new Series(
        Arrays.stream(run.series(INFIX, Metric.TYPED_MICROS)).map(time -> pass / time).toArray());
  }

  double indexingLead(Engine peer) {
    return megabytesPerSecond(INFIX) / megabytesPerSecond(peer);
  }

  double megabytesPerSecond(Engine engine) {
    return run.get(Metric.RAW_BYTES) / 1e6 / run.get(engine, Metric.INDEXING_SECONDS);
  }

  double shareOfRaw(Engine engine, Layout layout, Metric bytes) {
    return run.get(engine, layout, bytes) / run.get(Metric.RAW_BYTES);
  }

  /** Returns the size after live ingest or, if there was none, that of one merged segment. */
  double sizeOverRaw(Engine engine) {
    double live =
        Series.of(run, engine, Metric.LIVE_DISK_BYTES).median() / run.get(Metric.RAW_BYTES);
    return Double.isNaN(live) ? shareOfRaw(engine, Layout.MERGED, Metric.DISK_BYTES) : live;
  }

  List<Engine> peers() {
    return run.engines().stream().filter(engine -> !engine.isInfix()).toList();
  }
}
