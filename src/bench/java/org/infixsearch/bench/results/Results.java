package org.infixsearch.bench.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The figures of one run on one corpus, kept as a TSV file with one figure a row.
 *
 * <p>A figure that was not taken reads as NaN, and so does every ratio made from it.
 */
public final class Results {
  private static final List<String> HEADER =
      List.of("corpus", "engine", "layout", "class", "mode", "metric", "value");
  private static final int KEY_COLUMNS = 5;

  private final Map<List<String>, String> values = new LinkedHashMap<>();

  /** Reads a file that holds one run. */
  public static Results read(Path file) throws IOException {
    return readAll(file).getFirst();
  }

  /** Reads a file in which runs follow each other, each starting with its source. */
  public static List<Results> readAll(Path file) throws IOException {
    List<List<String>> rows = Tsv.read(file);
    if (rows.size() < 2
        || !rows.getFirst().equals(HEADER)
        || rows.stream().anyMatch(row -> row.size() != HEADER.size())) {
      throw new BenchmarkException(file + " does not hold results of this benchmark");
    }
    List<Results> runs = new ArrayList<>();
    for (List<String> row : rows.subList(1, rows.size())) {
      List<String> key = row.subList(1, 1 + KEY_COLUMNS);
      if (runs.isEmpty() || key.equals(key(Metric.SOURCE))) {
        runs.add(new Results());
      }
      runs.getLast().values.put(key, row.getLast());
    }
    return runs;
  }

  public void write(Path file) throws IOException {
    writeAll(file, List.of(this));
  }

  public static void writeAll(Path file, List<Results> runs) throws IOException {
    List<List<String>> rows = new ArrayList<>(List.of(HEADER));
    for (Results run : runs) {
      run.values.forEach(
          (key, value) ->
              rows.add(
                  Stream.of(List.of(run.label()), key, List.of(value))
                      .flatMap(List::stream)
                      .toList()));
    }
    Tsv.write(file, rows);
  }

  /** Returns the corpus's name, which says so if it was scaled or searched over HTTP. */
  public String label() {
    return text(Metric.SOURCE)
        + (get(Metric.COPIES) > 1 ? ", " + text(Metric.COPIES) + " remapped copies" : "")
        + (is(Metric.OVER_HTTP) ? ", in OpenSearch" : "");
  }

  /** Returns the engines that have any figure. */
  public List<Engine> engines() {
    return Arrays.stream(Engine.values())
        .filter(
            engine -> values.keySet().stream().anyMatch(key -> key.contains(EnumNames.of(engine))))
        .toList();
  }

  /** Returns the classes that any engine was timed on, in the given layout and mode. */
  public List<Cell> cells(Layout layout, QueryMode mode) {
    List<Engine> engines = engines();
    return Arrays.stream(QueryClass.values())
        .map(queryClass -> new Cell(layout, queryClass, mode))
        .filter(cell -> engines.stream().anyMatch(engine -> has(engine, cell)))
        .toList();
  }

  public boolean has(Engine engine, Cell cell) {
    return !Double.isNaN(get(engine, cell, Metric.MEDIAN_MICROS));
  }

  /** Returns these figures, less those of any other cells. */
  public Results within(List<Cell> cells) {
    List<List<String>> wanted =
        cells.stream().map(cell -> cellOf(key(Metric.CALLS, Engine.INFIX, cell))).toList();
    Results kept = new Results();
    kept.putAll(this);
    kept.values
        .keySet()
        .removeIf(key -> !cellOf(key).contains("") && !wanted.contains(cellOf(key)));
    return kept;
  }

  /** Returns the layout, class and mode in a key. */
  private static List<String> cellOf(List<String> key) {
    return key.subList(1, KEY_COLUMNS - 1);
  }

  public void putAll(Results other) {
    values.putAll(other.values);
  }

  /** Adds a sentence that the report prints under the corpus's heading. */
  public void note(String sentence) {
    values.merge(key(Metric.NOTES), sentence, (before, added) -> before + " " + added);
  }

  public void put(Metric metric, Object value) {
    values.put(key(metric), value.toString());
  }

  public void put(Engine engine, Metric metric, Number value) {
    values.put(key(metric, engine), value.toString());
  }

  public void put(Engine engine, Layout layout, Metric metric, Number value) {
    values.put(key(metric, engine, layout), value.toString());
  }

  public void put(Engine engine, Cell cell, Metric metric, Number value) {
    values.put(key(metric, engine, cell), value.toString());
  }

  /** Adds a figure to a series, which has one for each repetition of a measurement. */
  public void append(Engine engine, Metric metric, double value) {
    values.merge(
        key(metric, engine), Double.toString(value), (before, added) -> before + " " + added);
  }

  /** Returns a series, which is empty if it was not measured. */
  public double[] series(Engine engine, Metric metric) {
    String figures = values.get(key(metric, engine));
    return figures == null
        ? new double[0]
        : Stream.of(figures.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Continues the series of this run with those of a later repetition. */
  public void appendAll(Results later) {
    later.values.forEach(
        (key, value) -> values.merge(key, value, (before, added) -> before + " " + added));
  }

  public String text(Metric metric) {
    return values.getOrDefault(key(metric), "");
  }

  public boolean is(Metric metric) {
    return Boolean.parseBoolean(text(metric));
  }

  public double get(Metric metric) {
    return number(key(metric));
  }

  public double get(Engine engine, Metric metric) {
    return number(key(metric, engine));
  }

  public double get(Engine engine, Layout layout, Metric metric) {
    return number(key(metric, engine, layout));
  }

  public double get(Engine engine, Cell cell, Metric metric) {
    return number(key(metric, engine, cell));
  }

  private double number(List<String> key) {
    return Double.parseDouble(values.getOrDefault(key, "NaN"));
  }

  private static List<String> key(Metric metric, Engine engine, Cell cell) {
    return key(metric, engine, cell.layout(), cell.queryClass(), cell.mode());
  }

  private static List<String> key(Metric metric, Enum<?>... scope) {
    String[] columns = new String[KEY_COLUMNS];
    Arrays.setAll(columns, i -> i < scope.length ? EnumNames.of(scope[i]) : "");
    columns[KEY_COLUMNS - 1] = EnumNames.of(metric);
    return List.of(columns);
  }
}
