package org.infixsearch.bench.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;

/** A figure from each repetition of a measurement. */
final class Series {
  private final double[] figures;

  Series(double[] figures) {
    this.figures = figures;
  }

  static Series of(Results run, Engine engine, Metric metric) {
    return new Series(run.series(engine, metric));
  }

  Series times(double factor) {
    return new Series(Arrays.stream(figures).map(figure -> figure * factor).toArray());
  }

  /** Divides each figure by the other's of the same repetition. */
  Series over(Series other) {
    return new Series(
        IntStream.range(0, Math.min(figures.length, other.figures.length))
            .mapToDouble(i -> figures[i] / other.figures[i])
            .toArray());
  }

  /** Returns NaN if there are no figures. */
  double median() {
    double[] sorted = Arrays.stream(figures).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Returns NaN if there are no figures. */
  double min() {
    return Arrays.stream(figures).min().orElse(Double.NaN);
  }

  /** Prints the median and, if there are several figures, their range. */
  String print(DoubleFunction<String> as) {
    DoubleSummaryStatistics all = Arrays.stream(figures).summaryStatistics();
    return as.apply(median())
        + (figures.length > 1
            ? " (" + as.apply(all.getMin()) + " to " + as.apply(all.getMax()) + ")"
            : "");
  }
}
