package org.infixsearch.bench.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.infixsearch.bench.report.Svg.TextAnchor;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.QueryMode;
import org.infixsearch.bench.results.Results;

/**
 * Draws a band for each corpus: on the left every engine's median time for each class, on one
 * logarithmic axis, and on the right the bars for size and indexing speed.
 */
public final class Chart {
  private static final int WIDTH = 940;
  private static final int MARGIN = 16;
  private static final int ROW = 20;
  private static final int AXIS_LEFT = 112;
  private static final int AXIS_RIGHT = 540;
  private static final int LEAD_RIGHT = 616;
  private static final int BAR_LEFT = 780;
  private static final int BAR_WIDTH = 104;

  private final Svg svg = new Svg();
  private final int lowestDecade;
  private final int highestDecade;

  private Chart(List<Results> runs) {
    DoubleSummaryStatistics micros = new DoubleSummaryStatistics();
    for (Results run : runs) {
      for (Cell cell : cells(run)) {
        timed(run, cell).forEach(e -> micros.accept(run.get(e, cell, Metric.MEDIAN_MICROS)));
      }
    }
    lowestDecade = (int) Math.floor(Math.log10(Math.min(micros.getMin(), 1e3)));
    highestDecade = (int) Math.ceil(Math.log10(Math.max(micros.getMax(), 1e4)));
  }

  public static String of(List<Results> runs) {
    Chart chart = new Chart(runs);
    chart.legend(runs.stream().flatMap(run -> run.engines().stream()).distinct().sorted().toList());
    int y = MARGIN + 2 * ROW;
    for (Results run : runs) {
      y = chart.band(run, y) + ROW;
    }
    return chart.svg.document(WIDTH, y);
  }

  /** Returns the first table that the run has: counts on one segment, unless they were left out. */
  private static List<Cell> cells(Results run) {
    return Arrays.stream(Layout.values())
        .filter(layout -> layout != Layout.INGESTING)
        .flatMap(layout -> Arrays.stream(QueryMode.values()).map(mode -> run.cells(layout, mode)))
        .filter(cells -> !cells.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<Engine> timed(Results run, Cell cell) {
    return run.engines().stream().filter(engine -> run.has(engine, cell)).toList();
  }

  private void legend(List<Engine> engines) {
    double x = MARGIN + 6;
    for (Engine engine : engines) {
      dot(engine, x, MARGIN + 6);
      svg.text(x + 12, MARGIN + 6, TextAnchor.START, "", engine.label());
      x += 44 + 6.6 * engine.label().length();
    }
  }

  /** Returns the y coordinate at which the band ends. */
  private int band(Results run, int top) {
    Ratios ratios = new Ratios(run);
    svg.box(MARGIN, top - 14, WIDTH - 2 * MARGIN, 1, "#d0d7de");
    String title = run.label() + " (" + Figures.bytes(run.get(Metric.RAW_BYTES)) + ")";
    svg.text(MARGIN, top, TextAnchor.START, "title", title);
    int y =
        bars(
            run,
            top + ROW,
            "Live ingest, CPU ms for each MB (less is better)",
            engine -> ratios.cpuMillisPerMegabyte(engine).median());
    y = bars(run, y + ROW / 2, "Size on disk ÷ raw (less is better)", ratios::sizeOverRaw);
    y = bars(run, y + ROW / 2, "Bulk load, MB/s (more is better)", ratios::megabytesPerSecond);
    return Math.max(y, times(ratios, top + ROW));
  }

  private int times(Ratios ratios, int top) {
    Results run = ratios.run();
    List<Cell> cells = cells(run);
    if (cells.isEmpty()) {
      return top;
    }
    String caption =
        "Median time, %s, %s layout (less is better)"
            .formatted(
                EnumNames.of(cells.getFirst().mode()), EnumNames.of(cells.getFirst().layout()));
    svg.text(MARGIN, top, TextAnchor.START, "note", caption);
    svg.text(LEAD_RIGHT, top, TextAnchor.END, "note", "Lead over the best peer");
    int axis = top + ROW * (cells.size() + 1);
    for (int decade = lowestDecade; decade <= highestDecade; decade++) {
      double micros = Math.pow(10, decade);
      svg.box(x(micros), top + ROW / 2.0, 1, ROW * cells.size(), "#e6e9ed");
      svg.text(x(micros), axis, TextAnchor.MIDDLE, "note", Figures.micros(micros));
    }
    int y = top;
    for (Cell cell : cells) {
      y += ROW;
      svg.text(AXIS_LEFT - 12, y, TextAnchor.END, "", EnumNames.of(cell.queryClass()));
      svg.box(AXIS_LEFT, y - 0.5, AXIS_RIGHT - AXIS_LEFT, 1, "#f0f2f4");
      for (Engine engine : timed(run, cell)) {
        dot(engine, x(run.get(engine, cell, Metric.MEDIAN_MICROS)), y + stagger(engine));
      }
      double lead = ratios.leadOverBestPeer(cell, Metric.MEDIAN_MICROS);
      svg.text(LEAD_RIGHT, y, TextAnchor.END, lead < 1 ? "behind" : "ahead", Figures.times(lead));
    }
    return axis + ROW;
  }

  private int bars(Results run, int top, String caption, ToDoubleFunction<Engine> figure) {
    List<Engine> engines =
        run.engines().stream().filter(e -> Double.isFinite(figure.applyAsDouble(e))).toList();
    if (engines.isEmpty()) {
      return top;
    }
    double longest = engines.stream().mapToDouble(figure).max().orElse(1);
    svg.text(WIDTH - MARGIN, top, TextAnchor.END, "note", caption);
    int y = top + ROW;
    for (Engine engine : engines) {
      double value = figure.applyAsDouble(engine);
      double width = BAR_WIDTH * value / longest;
      svg.text(BAR_LEFT - 8, y, TextAnchor.END, "", engine.label());
      svg.box(BAR_LEFT, y - 6, width, 12, colour(engine));
      svg.text(BAR_LEFT + width + 6, y, TextAnchor.START, "", Figures.number(value));
      y += ROW;
    }
    return y;
  }

  private double x(double micros) {
    double share = (Math.log10(micros) - lowestDecade) / (highestDecade - lowestDecade);
    return AXIS_LEFT + share * (AXIS_RIGHT - AXIS_LEFT);
  }

  private void dot(Engine engine, double x, double y) {
    svg.dot(x, y, engine == Engine.INFIX ? 7 : 4.5, colour(engine));
  }

  /** Keeps engines with the same time from hiding each other. */
  private static int stagger(Engine engine) {
    return switch (engine) {
      case POSITIONAL -> -3;
      case CHECKED -> 3;
      default -> 0;
    };
  }

  /** Okabe and Ito's colours, which the colour-blind can tell apart, and a grey. */
  private static String colour(Engine engine) {
    return switch (engine) {
      case INFIX -> "#0072b2";
      case INFIX_DEFERRED -> "#56b4e9";
      case POSITIONAL -> "#e69f00";
      case CHECKED -> "#009e73";
      case KEYWORD -> "#cc79a7";
      case SCAN -> "#6e7781";
      case WILDCARD_FIELD -> "#d55e00";
    };
  }
}
