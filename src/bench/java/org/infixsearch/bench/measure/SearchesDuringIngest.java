package org.infixsearch.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.corpus.NeedleSet;
import org.infixsearch.bench.engines.Searcher;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.QueryClass;
import org.infixsearch.bench.results.QueryMode;
import org.infixsearch.bench.results.Results;
import org.openjdk.jmh.util.ListStatistics;

/**
 * Counts literals after each refresh of a live ingest, in all lines so far and in their newest
 * quarter. Each count is checked, and timed by itself while merges run.
 */
final class SearchesDuringIngest {
  private static final List<QueryClass> CLASSES =
      List.of(QueryClass.RARE, QueryClass.MEDIUM, QueryClass.FREQUENT);
  private static final int PATTERNS = 16;

  private final Engine engine;
  private final int patternsPerRefresh;
  private final Map<QueryClass, List<Tally>> tallies = new LinkedHashMap<>();
  private final Map<Cell, ListStatistics> micros = new LinkedHashMap<>();

  /** The number of lines before each refresh, starting with none. */
  private final List<Long> linesBefore = new ArrayList<>(List.of(0L));

  private int turn;

  /** A pattern, and its hits before each refresh. */
  private record Tally(Needle needle, List<Integer> hitsBefore) {}

  SearchesDuringIngest(Engine engine, NeedleSet needles, int patternsPerRefresh) {
    this.engine = engine;
    this.patternsPerRefresh = patternsPerRefresh;
    for (QueryClass queryClass : CLASSES) {
      List<Tally> ofClass =
          needles.of(queryClass).stream()
              .limit(PATTERNS)
              .map(needle -> new Tally(needle, new ArrayList<>(List.of(0))))
              .toList();
      if (!ofClass.isEmpty()) {
        tallies.put(queryClass, ofClass);
      }
    }
  }

  /** Notes the lines that a refresh has made visible. */
  void add(List<String> lines) {
    linesBefore.add(linesBefore.getLast() + lines.size());
    for (List<Tally> ofClass : tallies.values()) {
      for (Tally tally : ofClass) {
        int hits = (int) lines.stream().filter(tally.needle.matcher()).count();
        tally.hitsBefore.add(tally.hitsBefore.getLast() + hits);
      }
    }
  }

  /**
   * Makes one round of searches.
   *
   * @param searcherFrom gives a searcher whose time range starts at a line
   */
  void search(LongFunction<Searcher> searcherFrom) throws IOException {
    int firstRecent = (linesBefore.size() - 1) * 3 / 4;
    Searcher searcher = searcherFrom.apply(linesBefore.get(firstRecent));
    for (int i = 0; i < patternsPerRefresh; i++, turn++) {
      for (List<Tally> ofClass : tallies.values()) {
        Tally tally = ofClass.get(turn % ofClass.size());
        time(searcher, QueryMode.COUNT, tally.needle, tally.hitsBefore.getLast());
        // Another pattern, whose path is not in the processor's cache yet.
        tally = ofClass.get((turn + ofClass.size() / 2) % ofClass.size());
        int recent = tally.hitsBefore.getLast() - tally.hitsBefore.get(firstRecent);
        time(searcher, QueryMode.RANGE, tally.needle, recent);
      }
    }
  }

  private void time(Searcher searcher, QueryMode mode, Needle needle, int expected)
      throws IOException {
    Cell cell = new Cell(Layout.INGESTING, needle.queryClass(), mode);
    long start = System.nanoTime();
    int actual = searcher.search(cell, needle);
    double time = (System.nanoTime() - start) / 1e3;
    micros.computeIfAbsent(cell, unused -> new ListStatistics()).addValue(time);
    if (actual != expected) {
      throw new BenchmarkException(
          "%s answers %s, not %s (%s): %s"
              .formatted(engine.label(), actual, expected, cell, needle.literals()));
    }
  }

  /** Goes on searching, so that the JIT compiles what a search runs. */
  void warmUp(LongFunction<Searcher> searcherFrom, long millis) throws IOException {
    for (long end = System.currentTimeMillis() + millis; System.currentTimeMillis() < end; ) {
      search(searcherFrom);
    }
  }

  void putInto(Results results) {
    micros.forEach(
        (cell, times) -> {
          List<Needle> drawn =
              tallies.getOrDefault(cell.queryClass(), List.of()).stream()
                  .map(Tally::needle)
                  .toList();
          QueryTrial.record(results, engine, cell, drawn, drawn.size(), times);
        });
  }
}
