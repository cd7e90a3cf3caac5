package org.infixsearch.bench.trial;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.infixsearch.bench.search.Question;

/** How long an engine takes for one search of a task. */
public record Timing(Engine engine, Task task, Question question, double seconds) {
  /** Takes repeats of the same timings in the same order, and returns the median of each. */
  public static List<Timing> medians(List<List<Timing>> repeats) {
    return IntStream.range(0, repeats.getFirst().size())
        .mapToObj(at -> median(repeats.stream().map(repeat -> repeat.get(at)).toList()))
        .toList();
  }

  private static Timing median(List<Timing> repeats) {
    Timing first = repeats.getFirst();
    double seconds = median(repeats.stream().mapToDouble(Timing::seconds));
    return new Timing(first.engine, first.task, first.question, seconds);
  }

  public static double median(DoubleStream figures) {
    double[] sorted = figures.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
