package org.infixsearch.bench.report;

import static org.infixsearch.bench.results.Engine.INFIX;
import static org.infixsearch.bench.results.Engine.POSITIONAL;
import static org.infixsearch.bench.results.Engine.WILDCARD_FIELD;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.QueryClass;
import org.infixsearch.bench.results.QueryMode;
import org.infixsearch.bench.results.Results;

/**
 * One of the project's goals, and what a run measured against it.
 *
 * @param figure the measurement as it is printed
 */
record Target(String what, String goal, String figure, boolean met) {
  private static final double MAX_SIZE = 0.55;
  private static final double MAX_SIZE_OF_JSON = 0.75;
  private static final double MAX_READER_HEAP = 0.01;

  /** Lines that are shorter than this on average are taken for names or paths, not for a log. */
  private static final int SHORT_VALUE_BYTES = 80;

  /** Ten times the data may take twelve times as long, and "the same" heap is within a fifth. */
  private static final double SCALING_SLACK = 1.2;

  /**
   * Returns the targets that a run has figures for. A run on several copies of a corpus is also
   * compared with the run on one copy.
   */
  static List<Target> of(Results run, List<Results> allRuns) {
    Ratios ratios = new Ratios(run);
    List<Target> targets = live(ratios);
    targets.addAll(run.is(Metric.OVER_HTTP) ? inOpenSearch(ratios) : inLucene(ratios));
    allRuns.stream()
        .filter(base -> run.get(Metric.COPIES) > 1 && !run.is(Metric.OVER_HTTP))
        .filter(base -> base.label().equals(run.text(Metric.SOURCE)))
        .findFirst()
        .ifPresent(base -> targets.addAll(atScale(run, base)));
    targets.removeIf(target -> target.figure.equals(Figures.MISSING));
    return targets;
  }

  private static List<Target> live(Ratios ratios) {
    Results run = ratios.run();
    String writes = run.text(Metric.WRITES);
    double overKeyword =
        run.is(Metric.OVER_HTTP) || writes.equals("updates")
            ? 0.8
            : run.is(Metric.JSON) || writes.equals("sorted") ? 0.7 : 1;
    double overTrigrams = writes.equals("updates") || writes.equals("frequent") ? 2.2 : 2.5;
    List<Target> targets = new ArrayList<>();
    targets.add(cpuLead(ratios, INFIX, POSITIONAL, overTrigrams));
    targets.add(cpuLead(ratios, INFIX, Engine.KEYWORD, overKeyword));
    targets.add(cpuLead(ratios, Engine.INFIX_DEFERRED, POSITIONAL, 2.2));
    targets.add(cpuLead(ratios, Engine.INFIX_DEFERRED, Engine.KEYWORD, 0.9));
    targets.add(cpuLead(ratios, INFIX, WILDCARD_FIELD, 1.5));
    targets.add(
        lead(
            "Longest refresh: lead over positional trigrams",
            1,
            ratios.liveLead(INFIX, POSITIONAL, Metric.LONGEST_REFRESH_MICROS)));
    for (QueryMode mode : QueryMode.values()) {
      for (Cell cell : run.cells(Layout.INGESTING, mode)) {
        String what =
            "%s, %s, during ingest: lead over the best peer"
                .formatted(mode.label(), EnumNames.of(cell.queryClass()));
        targets.add(lead(what, 2, ratios.leadOverBestPeer(cell, Metric.MEDIAN_MICROS)));
      }
    }
    return targets;
  }

  private static Target cpuLead(Ratios ratios, Engine infix, Engine peer, double goal) {
    String what =
        "Live ingest by CPU%s: lead over %s"
            .formatted(
                infix == INFIX ? "" : ", trees left to merges",
                peer.label().toLowerCase(Locale.ROOT));
    return lead(what, goal, ratios.liveLead(infix, peer, Metric.LIVE_CPU_SECONDS));
  }

  private static Target lead(String what, double goal, Series lead) {
    return new Target(
        what, "≥ " + Figures.times(goal), lead.print(Figures::times), lead.median() >= goal);
  }

  private static List<Target> inLucene(Ratios ratios) {
    List<Target> targets = new ArrayList<>();
    boolean shortValues =
        ratios.run().get(Metric.RAW_BYTES) < SHORT_VALUE_BYTES * ratios.run().get(Metric.LINES);
    for (Layout layout : List.of(Layout.MERGED, Layout.NATURAL, Layout.LIVE)) {
      for (QueryMode mode : QueryMode.values()) {
        for (Cell cell : ratios.run().cells(layout, mode)) {
          String what =
              "%s, %s, %s"
                  .formatted(mode.label(), EnumNames.of(cell.queryClass()), EnumNames.of(layout));
          if (mode == QueryMode.FACET_BY_READING) {
            double facet =
                ratios
                    .run()
                    .get(
                        INFIX,
                        new Cell(layout, cell.queryClass(), QueryMode.FACET),
                        Metric.MEDIAN_MICROS);
            targets.add(
                lead(
                    what + ": lead of the facet",
                    1,
                    ratios.run().get(INFIX, cell, Metric.MEDIAN_MICROS) / facet));
          } else if (goal(cell, shortValues) > 1) {
            targets.add(
                lead(
                    what + ": lead over the best peer",
                    goal(cell, shortValues),
                    ratios.leadOverBestPeer(cell, Metric.MEDIAN_MICROS)));
          }
        }
        if (mode.isPlain()) {
          targets.add(neverSlower(ratios, layout, mode, Metric.MEDIAN_MICROS));
        }
      }
      targets.add(neverSlower(ratios, layout, QueryMode.COUNT, Metric.P99_MICROS));
    }
    Series typed = ratios.typedLeads();
    targets.add(lead("Typed searches, the median: lead over one pass", 30, typed.median()));
    targets.add(lead("Typed searches, the slowest: lead over one pass", 1, typed.min()));
    double size = ratios.shareOfRaw(INFIX, Layout.MERGED, Metric.DISK_BYTES);
    double maxSize = ratios.run().is(Metric.JSON) ? MAX_SIZE_OF_JSON : MAX_SIZE;
    String sizeGoal = "≤ " + MAX_SIZE + " (JSON " + MAX_SIZE_OF_JSON + ")";
    targets.add(new Target("Size on disk ÷ raw", sizeGoal, Figures.number(size), size <= maxSize));
    targets.add(
        lead("Bulk load: lead over positional trigrams", 2, ratios.indexingLead(POSITIONAL)));
    for (Layout layout : Layout.values()) {
      double heap = ratios.shareOfRaw(INFIX, layout, Metric.READER_HEAP_BYTES);
      String what = "Heap of an open reader ÷ raw, " + EnumNames.of(layout);
      targets.add(atMost(what, MAX_READER_HEAP, heap, Figures::percent));
    }
    return targets;
  }

  /** Returns the lead that a cell should have, or 1 if it has no target of its own. */
  private static double goal(Cell cell, boolean shortValues) {
    QueryClass queryClass = cell.queryClass();
    return switch (cell.mode()) {
      case COUNT ->
          switch (queryClass) {
            case ABSENT, RARE, MEDIUM, FREQUENT -> shortValues ? 20 : 30;
            case IGNORE_CASE, WILDCARD, REGEXP, FUZZY -> 5;
            case FILTERED -> 3;
            default -> 1;
          };
      case RANGE ->
          queryClass == QueryClass.MEDIUM || queryClass == QueryClass.FREQUENT
              ? 10
              : queryClass == QueryClass.RARE ? 3 : 1;
      case BOOL -> 3;
      case NEWEST -> queryClass == QueryClass.FREQUENT ? 3 : 1;
      case DELETED -> queryClass == QueryClass.WILDCARD ? 1 : 10;
      case COLD -> 3;
      case FACET -> queryClass == QueryClass.FEW_STRETCHES ? 50 : 1;
      default -> 1;
    };
  }

  private static Target neverSlower(Ratios ratios, Layout layout, QueryMode mode, Metric time) {
    ToDoubleFunction<Cell> lead = cell -> ratios.leadOverBestPeer(cell, time);
    String what =
        "Weakest class, %s%s, %s: lead over the best peer"
            .formatted(
                EnumNames.of(mode),
                time == Metric.P99_MICROS ? " at p99" : "",
                EnumNames.of(layout));
    List<Cell> weakestFirst =
        ratios.run().cells(layout, mode).stream()
            .filter(cell -> Double.isFinite(lead.applyAsDouble(cell)))
            .sorted(Comparator.comparingDouble(lead))
            .toList();
    // The weakest class is always named, and so is every other in which a peer is ahead.
    long lost = weakestFirst.stream().filter(cell -> lead.applyAsDouble(cell) < 1).count();
    String figure =
        weakestFirst.stream()
            .limit(Math.max(1, lost))
            .map(
                cell ->
                    EnumNames.of(cell.queryClass()) + " " + Figures.times(lead.applyAsDouble(cell)))
            .collect(Collectors.joining(", "));
    return new Target(what, "≥ 1×", figure.isEmpty() ? Figures.MISSING : figure, lost == 0);
  }

  private static List<Target> atScale(Results run, Results base) {
    double time = growth(run, base, Metric.INDEXING_SECONDS);
    double heap = growth(run, base, Metric.PEAK_HEAP_BYTES);
    double maxTime = SCALING_SLACK * run.get(Metric.COPIES);
    return List.of(
        atMost("Indexing time ÷ that of one copy", maxTime, time, Figures::times),
        atMost("Peak heap ÷ that of one copy", SCALING_SLACK, heap, Figures::times));
  }

  private static double growth(Results run, Results base, Metric metric) {
    return run.get(INFIX, metric) / base.get(INFIX, metric);
  }

  private static List<Target> inOpenSearch(Ratios ratios) {
    double size =
        ratios.shareOfRaw(INFIX, Layout.MERGED, Metric.DISK_BYTES)
            / ratios.shareOfRaw(WILDCARD_FIELD, Layout.MERGED, Metric.DISK_BYTES);
    return new ArrayList<>(
        List.of(
            overHttp(ratios, QueryClass.RARE, 1),
            overHttp(ratios, QueryClass.FREQUENT, 20),
            overHttp(ratios, QueryClass.SHORT, 30),
            lead(
                "What follows a text: lead over a Painless script",
                100,
                ratios.lead(
                    WILDCARD_FIELD,
                    new Cell(Layout.MERGED, QueryClass.FEW_STRETCHES, QueryMode.FACET))),
            lead("Ingest: lead over the wildcard field", 1.5, ratios.indexingLead(WILDCARD_FIELD)),
            new Target(
                "Size ÷ that of the wildcard field", "< 1", Figures.number(size), size < 1)));
  }

  private static Target overHttp(Ratios ratios, QueryClass queryClass, double goal) {
    return lead(
        "Count over HTTP, " + EnumNames.of(queryClass) + ": lead over the wildcard field",
        goal,
        ratios.lead(WILDCARD_FIELD, new Cell(Layout.MERGED, queryClass, QueryMode.COUNT)));
  }

  private static Target lead(String what, double goal, double lead) {
    return new Target(what, "≥ " + Figures.times(goal), Figures.times(lead), lead >= goal);
  }

  private static Target atMost(String what, double goal, double value, DoubleFunction<String> as) {
    return new Target(what, "≤ " + as.apply(goal), as.apply(value), value <= goal);
  }
}
