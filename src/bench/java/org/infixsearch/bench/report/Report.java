package org.infixsearch.bench.report;

import static org.infixsearch.bench.results.Engine.INFIX;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.QueryMode;
import org.infixsearch.bench.results.Results;
import org.infixsearch.bench.results.TypedSearch;

/** Writes runs as Markdown: the targets for all corpora in one table, then each corpus in full. */
public final class Report {
  private final StringBuilder out = new StringBuilder();

  private Report() {}

  public static String of(List<Results> runs) {
    Report report = new Report();
    report.paragraph("# Benchmark");
    runs.stream()
        .map(run -> "Machine: " + run.text(Metric.MACHINE) + ".")
        .distinct()
        .forEach(report::paragraph);
    report.targets(runs);
    report.paragraph(
        "Below, a time is the median / p99 of single calls, and in brackets is Infix's lead over"
            + " that peer. A cell that had time for only some of the patterns says for how many."
            + " A cold count also has the median of the bytes that it read from the disk.");
    runs.forEach(report::corpus);
    return report.out.toString().stripTrailing() + "\n";
  }

  private void targets(List<Results> runs) {
    Map<List<String>, List<String>> rows = new LinkedHashMap<>();
    for (int column = 0; column < runs.size(); column++) {
      for (Target target : Target.of(runs.get(column), runs)) {
        List<String> row =
            rows.computeIfAbsent(
                List.of(target.what(), target.goal()), key -> row(key, runs, run -> ""));
        row.set(2 + column, target.met() ? target.figure() : "**" + target.figure() + " missed**");
      }
    }
    paragraph("## Targets for logs");
    table(
        row(List.of("What", "Target"), runs, run -> escape(run.label())),
        List.copyOf(rows.values()));
  }

  private void corpus(Results run) {
    paragraph("## " + escape(run.label()));
    paragraph(
        "%s in %s lines; seed %s; load average %s at the start. %s"
            .formatted(
                Figures.bytes(run.get(Metric.RAW_BYTES)),
                Figures.whole(run.get(Metric.LINES)),
                run.text(Metric.SEED),
                Figures.number(run.get(Metric.LOAD_AT_START)),
                run.text(Metric.NOTES))
            .strip());
    paragraph(run.text(Metric.COMMAND).indent(4).stripTrailing());
    liveCosts(run);
    costs(run);
    for (Layout layout : Layout.values()) {
      for (QueryMode mode : QueryMode.values()) {
        queries(run, layout, mode);
      }
    }
    typedSearches(run);
  }

  private void typedSearches(Results run) {
    double[] micros = run.series(INFIX, Metric.TYPED_MICROS);
    double pass = Series.of(run, Engine.SCAN, Metric.TYPED_MICROS).median();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(micros.length, TypedSearch.ALL.size()); i++) {
      TypedSearch search = TypedSearch.ALL.get(i);
      rows.add(
          List.of(
              search.name(),
              escape(search.regexp()),
              Figures.micros(micros[i]),
              Figures.times(pass / micros[i])));
    }
    table(
        List.of("Typed search", "Pattern", "Count", "Lead over a pass of " + Figures.micros(pass)),
        rows);
  }

  private void liveCosts(Results run) {
    Map<String, Function<Engine, String>> lines = new LinkedHashMap<>();
    lines.put(
        "CPU time for each MB",
        e -> new Ratios(run).cpuMillisPerMegabyte(e).print(ms -> Figures.withUnit(ms, " ms")));
    lines.put(
        "The same with searches, and their CPU time",
        e ->
            Series.of(run, e, Metric.SEARCHED_CPU_SECONDS)
                .times(1e9 / run.get(Metric.RAW_BYTES))
                .print(ms -> Figures.withUnit(ms, " ms")));
    lines.put(
        "Median refresh",
        e -> Series.of(run, e, Metric.MEDIAN_REFRESH_MICROS).print(Figures::micros));
    lines.put(
        "Longest refresh",
        e -> Series.of(run, e, Metric.LONGEST_REFRESH_MICROS).print(Figures::micros));
    lines.put(
        "Builders' peak heap",
        e -> Series.of(run, e, Metric.BUILDER_HEAP_BYTES).print(Figures::bytes));
    lines.put(
        "Size ÷ raw",
        e ->
            Series.of(run, e, Metric.LIVE_DISK_BYTES)
                .times(1 / run.get(Metric.RAW_BYTES))
                .print(Figures::number));
    lines.put(
        "Times each byte was built",
        e -> Series.of(run, e, Metric.TIMES_BUILT).print(Figures::number));
    lines.put("Trees", e -> Series.of(run, e, Metric.TREES).print(Figures::whole));
    lines.put("Segments", e -> Figures.whole(run.get(e, Layout.LIVE, Metric.SEGMENTS)));
    engineTable("Live ingest", run, lines);
  }

  /**
   * Writes a table with a column for each engine, less the rows and columns that have no figure.
   */
  private void engineTable(String title, Results run, Map<String, Function<Engine, String>> lines) {
    List<Engine> engines =
        run.engines().stream()
            .filter(
                e ->
                    lines.values().stream()
                        .anyMatch(line -> !line.apply(e).equals(Figures.MISSING)))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    lines.forEach((name, figure) -> rows.add(row(List.of(name), engines, figure)));
    rows.removeIf(row -> row.stream().skip(1).allMatch(Figures.MISSING::equals));
    table(row(List.of(title), engines, Engine::label), rows);
  }

  private void costs(Results run) {
    Ratios ratios = new Ratios(run);
    Map<String, Function<Engine, String>> lines = new LinkedHashMap<>();
    lines.put(
        "Indexing speed",
        engine ->
            Figures.withUnit(ratios.megabytesPerSecond(engine), " MB/s")
                + lead(engine, ratios.indexingLead(engine)));
    lines.put("Indexing time", e -> Figures.withUnit(run.get(e, Metric.INDEXING_SECONDS), " s"));
    lines.put(
        "of which force-merge",
        e -> Figures.withUnit(run.get(e, Metric.FORCE_MERGE_SECONDS), " s"));
    lines.put("Peak live heap", e -> Figures.bytes(run.get(e, Metric.PEAK_HEAP_BYTES)));
    lines.put("Segments, natural", e -> Figures.whole(run.get(e, Layout.NATURAL, Metric.SEGMENTS)));
    for (Layout layout : Layout.values()) {
      lines.put("Size ÷ raw, " + EnumNames.of(layout), engine -> size(ratios, engine, layout));
    }
    for (Layout layout : Layout.values()) {
      lines.put(
          "Heap of an open reader, " + EnumNames.of(layout),
          engine -> Figures.bytes(run.get(engine, layout, Metric.READER_HEAP_BYTES)));
    }
    engineTable("Bulk load", run, lines);
  }

  private static String size(Ratios ratios, Engine engine, Layout layout) {
    double share = ratios.shareOfRaw(engine, layout, Metric.DISK_BYTES);
    return Figures.number(share)
        + lead(engine, share / ratios.shareOfRaw(INFIX, layout, Metric.DISK_BYTES));
  }

  private void queries(Results run, Layout layout, QueryMode mode) {
    List<Engine> engines =
        run.engines().stream()
            .filter(e -> run.cells(layout, mode).stream().anyMatch(cell -> run.has(e, cell)))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    for (Cell cell : run.cells(layout, mode)) {
      Engine first = engines.stream().filter(e -> run.has(e, cell)).findFirst().orElseThrow();
      List<String> start =
          List.of(
              EnumNames.of(cell.queryClass()),
              Figures.whole(run.get(first, cell, Metric.PATTERNS_DRAWN)),
              Figures.whole(run.get(first, cell, Metric.MEDIAN_HITS)));
      rows.add(row(start, engines, engine -> time(run, engine, cell)));
    }
    if (!rows.isEmpty()) {
      paragraph(
          "### "
              + mode.label()
              + switch (layout) {
                case MERGED -> ", one merged segment";
                case NATURAL -> ", natural segments";
                case LIVE -> ", after live ingest";
                case INGESTING -> ", during live ingest";
              });
      table(row(List.of("Class", "Patterns", "Median hits"), engines, Engine::label), rows);
    }
  }

  private static String time(Results run, Engine engine, Cell cell) {
    if (!run.has(engine, cell)) {
      return Figures.MISSING;
    }
    double timed = run.get(engine, cell, Metric.PATTERNS_TIMED);
    boolean cutShort = timed < run.get(engine, cell, Metric.PATTERNS_DRAWN);
    return Figures.micros(run.get(engine, cell, Metric.MEDIAN_MICROS))
        + " / "
        + Figures.micros(run.get(engine, cell, Metric.P99_MICROS))
        + (cell.mode().isCold()
            ? ", " + Figures.bytes(run.get(engine, cell, Metric.MEDIAN_BYTES_READ))
            : "")
        + lead(engine, new Ratios(run).lead(engine, cell))
        + (cutShort ? " on " + Figures.whole(timed) : "");
  }

  private static String lead(Engine engine, double lead) {
    return engine.isInfix() || Double.isNaN(lead) ? "" : " (" + Figures.times(lead) + ")";
  }

  private static <T> List<String> row(List<String> start, List<T> columns, Function<T, String> as) {
    List<String> row = new ArrayList<>(start);
    columns.forEach(column -> row.add(as.apply(column)));
    return row;
  }

  private void table(List<String> header, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      String rule = "|---|" + "--:|".repeat(header.size() - 1);
      String body = rows.stream().map(Report::line).collect(Collectors.joining("\n"));
      paragraph(line(header) + "\n" + rule + "\n" + body);
    }
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |";
  }

  private void paragraph(String text) {
    out.append(text).append("\n\n");
  }

  private static String escape(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>|&]", "\\\\$0").replaceAll("\\p{Cntrl}", " ");
  }
}
