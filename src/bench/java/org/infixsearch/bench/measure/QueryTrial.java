package org.infixsearch.bench.measure;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.corpus.NeedleSet;
import org.infixsearch.bench.engines.Searcher;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;
import org.openjdk.jmh.util.Statistics;

/**
 * Takes one engine through its cells in three rounds: check every count, warm up, time.
 *
 * <p>All cells share the warm-up, so the JIT sees a mix of queries, as it does in a server.
 */
final class QueryTrial {
  /** A call this slow is all inner loop, which the check has warmed up already. */
  private static final long SLOW_CALL_NANOS = MILLISECONDS.toNanos(2);

  private static final int WARM_UP_ROUNDS = 4;
  private static final double MIN_SHARE_TIMED = 0.75;

  private final Engine engine;
  private final Settings settings;
  private final NeedleSet needles;
  private final List<Workload> workloads = new ArrayList<>();

  private QueryTrial(Engine engine, Settings settings, NeedleSet needles) {
    this.engine = engine;
    this.settings = settings;
    this.needles = needles;
  }

  /** Checks the engine's counts in every cell that has needles. */
  static QueryTrial check(
      Engine engine, Searcher searcher, List<Cell> cells, NeedleSet needles, Settings settings)
      throws IOException {
    QueryTrial trial = new QueryTrial(engine, settings, needles);
    long limit = MILLISECONDS.toNanos(settings.limitMillis()) / (engine.readsEverything() ? 4 : 1);
    for (Cell cell : cells) {
      List<Needle> ofClass = needles.of(cell.queryClass());
      if (ofClass.isEmpty()) {
        continue;
      }
      // A cell's first call may load classes or open an index, which must not use up its limit.
      if (trial.workloads.isEmpty() || !engine.readsEverything()) {
        searcher.search(cell, ofClass.getFirst());
      }
      trial.workloads.add(Workload.check(engine, searcher, cell, ofClass, limit));
    }
    return trial;
  }

  /** Warms up, and times each cell for at least as long as its check took. */
  Results time() throws IOException {
    warmUp();
    Results results = new Results();
    for (Workload workload : workloads) {
      Statistics micros = sample(workload);
      // The scan has no segments, so one measurement stands for both layouts.
      Layout own = workload.cell().layout();
      for (Layout layout :
          engine == Engine.SCAN && own != Layout.LIVE ? settings.layouts : List.of(own)) {
        Cell cell = new Cell(layout, workload.cell().queryClass(), workload.cell().mode());
        record(results, engine, cell, needles.of(cell.queryClass()), workload.size(), micros);
      }
    }
    return results;
  }

  private Statistics sample(Workload workload) {
    long cellNanos = MILLISECONDS.toNanos(settings.cellMillis);
    // JMH finishes the call that it is in, so stopping halfway through the last makes one pass.
    long nanos = Math.max(cellNanos, workload.passNanos() - workload.medianNanos() / 2);
    Statistics micros =
        QueryBenchmark.sample(workload, isSlow(workload) ? 0 : cellNanos / 3, nanos);
    // A stall can leave too few calls to stand for the patterns.
    while (micros.getN() < MIN_SHARE_TIMED * workload.size()) {
      nanos *= 2;
      micros = QueryBenchmark.sample(workload, 0, nanos);
    }
    return micros;
  }

  /** Notes the times of a cell, taken on {@code timed} of the needles that were drawn for it. */
  static void record(
      Results results, Engine engine, Cell cell, List<Needle> drawn, int timed, Statistics micros) {
    results.put(engine, cell, Metric.MEDIAN_MICROS, micros.getPercentile(50));
    results.put(engine, cell, Metric.P99_MICROS, micros.getPercentile(99));
    results.put(engine, cell, Metric.CALLS, micros.getN());
    results.put(engine, cell, Metric.PATTERNS_TIMED, Math.min(timed, micros.getN()));
    results.put(engine, cell, Metric.PATTERNS_DRAWN, drawn.size());
    results.put(engine, cell, Metric.MEDIAN_HITS, drawn.getFirst().hits().all());
  }

  void warmUp() throws IOException {
    List<Workload> fast = workloads.stream().filter(workload -> !isSlow(workload)).toList();
    long nanos = MILLISECONDS.toNanos(settings.warmUpMillis);
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      for (Workload workload : fast) {
        long start = System.nanoTime();
        while (System.nanoTime() - start < nanos / WARM_UP_ROUNDS / fast.size()) {
          workload.next();
        }
      }
    }
  }

  private boolean isSlow(Workload workload) {
    // Over HTTP a slow call may be all cold code in the node, not an inner loop.
    return !settings.openSearch && workload.medianNanos() > SLOW_CALL_NANOS;
  }
}
