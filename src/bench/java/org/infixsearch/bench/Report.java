package org.infixsearch.bench;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.search.Mode;
import org.infixsearch.bench.search.SearchClass;
import org.infixsearch.bench.trial.Engine;
import org.infixsearch.bench.trial.IngestCost;
import org.infixsearch.bench.trial.Layout;
import org.infixsearch.bench.trial.Timing;

/**
 * The figures of one corpus in one layout, as tables in Markdown with a column for each engine.
 * Beside a peer's figure is the <i>lead</i>: that figure divided by the first engine's.
 */
final class Report {
  private final StringBuilder text = new StringBuilder();
  private final Corpus corpus;
  private final List<Engine> engines;

  /** The timings of some searches, by all engines. */
  private record Row(String name, List<Timing> timings) {
    /** Returns NaN unless the engine ran all the searches. */
    double total(Engine engine) {
      return ranAll(engine) ? of(engine).mapToDouble(Timing::seconds).sum() : Double.NaN;
    }

    double slowest(Engine engine) {
      return ranAll(engine) ? slowestOf(engine).seconds() : Double.NaN;
    }

    Timing slowestOf(Engine engine) {
      return of(engine).max(Comparator.comparingDouble(Timing::seconds)).orElseThrow();
    }

    /** Returns the first engine that has figures here. */
    Engine first() {
      return timings.getFirst().engine();
    }

    long searches() {
      return timings.stream()
          .map(t -> List.of(t.task().toString(), t.question()))
          .distinct()
          .count();
    }

    private boolean ranAll(Engine engine) {
      return of(engine).count() == searches();
    }

    private Stream<Timing> of(Engine engine) {
      return timings.stream().filter(timing -> timing.engine() == engine);
    }
  }

  Report(Corpus corpus, Layout layout, List<Engine> engines) {
    this.corpus = corpus;
    this.engines = engines;
    text.append(
        String.format(
            Locale.ROOT,
            "%n## %s, %s: %s, %,d lines%n",
            corpus.name(),
            layout,
            megabytes((double) corpus.bytes()),
            corpus.lines()));
  }

  Report indexes(Map<Engine, Long> sizes, Map<Engine, IngestCost> costs) {
    header("Index");
    figures("Size ÷ text", sizes, bytes -> (double) bytes / (double) corpus.bytes(), Report::round);
    if (!costs.isEmpty()) {
      double megabytes = (double) corpus.bytes() / 1e6;
      figures("CPU for each MB", costs, cost -> seconds(cost.cpu()) / megabytes, Report::time);
      figures("Longest refresh", costs, cost -> seconds(cost.longestRefresh()), Report::time);
      figures(
          "Builders' peak heap", costs, cost -> (double) cost.builderBytes(), Report::megabytes);
    }
    return this;
  }

  /** Adds a row, unless no engine has a figure for it. A figure of 0 stands for none. */
  private <T> void figures(
      String name, Map<Engine, T> facts, ToDoubleFunction<T> figure, DoubleFunction<String> unit) {
    Map<Engine, Double> figures = new HashMap<>();
    facts.forEach((engine, fact) -> figures.put(engine, figure.applyAsDouble(fact)));
    figures.values().removeIf(value -> value == 0);
    if (!figures.isEmpty()) {
      row(name, engine -> figures.getOrDefault(engine, Double.NaN), unit);
    }
  }

  Report searches(List<Timing> all, boolean each) {
    List<Timing> timings = all.stream().filter(timing -> !isOf(SearchClass.WORD, timing)).toList();
    if (timings.isEmpty()) {
      return this;
    }
    List<Row> rows = group(timings, timing -> timing.task().toString());
    rows.addAll(sums(timings));

    header("Total time", "Searches");
    rows.forEach(row -> row(row.name, row::total, Report::time, Long.toString(row.searches())));

    header("Slowest search", "The slowest for " + engines.getFirst());
    rows.forEach(
        row -> row(row.name, row::slowest, Report::time, name(row.slowestOf(row.first()))));

    typedBesidePass(all);
    if (each) {
      header("Class", "Search");
      for (Row row : group(timings, timing -> timing.task() + " " + name(timing))) {
        Timing first = row.timings.getFirst();
        row(first.task().toString(), row::total, Report::time, name(first));
      }
    }
    return this;
  }

  /** Returns rows for all counts that need a check, and for those that trigrams can answer too. */
  private static List<Row> sums(List<Timing> timings) {
    List<Timing> checked =
        timings.stream()
            .filter(t -> t.task().mode() == Mode.COUNT && t.task().searchClass().needsCheck())
            .toList();
    List<Timing> drawn = checked.stream().filter(t -> !isOf(SearchClass.TYPED, t)).toList();
    List<Row> rows = new ArrayList<>();
    if (!checked.isEmpty()) {
      rows.add(new Row("**All that need a check**", checked));
    }
    if (!drawn.isEmpty() && drawn.size() < checked.size()) {
      rows.add(new Row("The same without typed", drawn));
    }
    return rows;
  }

  /** No index of grams helps with typed regexps, so they are held against reading every line. */
  private void typedBesidePass(List<Timing> all) {
    List<Timing> words = all.stream().filter(timing -> isOf(SearchClass.WORD, timing)).toList();
    List<Timing> typed =
        all.stream()
            .filter(t -> isOf(SearchClass.TYPED, t) && t.task().mode() == Mode.COUNT)
            .toList();
    if (words.isEmpty() || typed.isEmpty()) {
      return;
    }
    double pass = Timing.median(words.stream().mapToDouble(Timing::seconds));
    text.append("\nOne `indexOf` pass takes ").append(time(pass)).append(".\n");
    for (Row row : group(typed, timing -> timing.engine().toString())) {
      text.append(
          "Typed regexps in %s lead one pass each by %s× in total, and the slowest by %s×.\n"
              .formatted(
                  row.name,
                  round(pass * (double) row.searches() / row.total(row.first())),
                  round(pass / row.slowest(row.first()))));
    }
  }

  private static boolean isOf(SearchClass searchClass, Timing timing) {
    return timing.task().searchClass() == searchClass;
  }

  private static List<Row> group(List<Timing> timings, Function<Timing, String> name) {
    List<Row> rows = new ArrayList<>();
    timings.stream()
        .collect(groupingBy(name, LinkedHashMap::new, toList()))
        .forEach((key, members) -> rows.add(new Row(key, members)));
    return rows;
  }

  private void header(String title, String... last) {
    text.append("\n| ").append(title).append(" |");
    Stream.concat(engines.stream(), Stream.of(last))
        .forEach(column -> text.append(' ').append(column).append(" |"));
    text.append("\n|---|").repeat("--:|", engines.size()).repeat("---|", last.length).append('\n');
  }

  private void row(
      String name, ToDoubleFunction<Engine> figures, DoubleFunction<String> unit, String... last) {
    text.append("| ").append(name).append(" |");
    double first = figures.applyAsDouble(engines.getFirst());
    for (Engine engine : engines) {
      double figure = figures.applyAsDouble(engine);
      text.append(' ').append(Double.isNaN(figure) ? "–" : unit.apply(figure));
      if (engine != engines.getFirst() && !Double.isNaN(figure / first)) {
        text.append(" (").append(round(figure / first)).append("×)");
      }
      text.append(" |");
    }
    Stream.of(last).forEach(cell -> text.append(' ').append(cell).append(" |"));
    text.append('\n');
  }

  /** Returns a search as code that a table's cell can hold, and the number of its hits. */
  private static String name(Timing timing) {
    String search = timing.question().search().toString().replace("|", "\\|");
    String fence = "`";
    while (search.contains(fence)) {
      fence += "`";
    }
    int hits = timing.question().answer(Mode.COUNT);
    return String.format(Locale.ROOT, "%s %s %s, in %,d lines", fence, search, fence, hits);
  }

  private static double seconds(Duration time) {
    return (double) time.toNanos() / 1e9;
  }

  private static String time(double seconds) {
    if (seconds >= 1) {
      return round(seconds) + " s";
    }
    return seconds >= 1e-3 ? round(seconds * 1e3) + " ms" : round(seconds * 1e6) + " µs";
  }

  private static String megabytes(double bytes) {
    return round(bytes / 1e6) + " MB";
  }

  /** Rounds to three significant digits. */
  private static String round(double figure) {
    return BigDecimal.valueOf(figure).round(new MathContext(3)).toPlainString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
