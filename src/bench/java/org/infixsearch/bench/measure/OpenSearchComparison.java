package org.infixsearch.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.NeedleSet;
import org.infixsearch.bench.engines.OpenSearchIndex;
import org.infixsearch.bench.engines.OpenSearchNode;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.ProgressLog;
import org.infixsearch.bench.results.QueryClass;
import org.infixsearch.bench.results.QueryMode;
import org.infixsearch.bench.results.Results;

/** Compares a {@code substring} field with a {@code wildcard} field on one node, over HTTP. */
public final class OpenSearchComparison {
  private static final List<Engine> ENGINES = List.of(Engine.INFIX, Engine.WILDCARD_FIELD);
  private static final int WARM_UP_LINES = 20_000;

  private final Corpus corpus;
  private final Settings settings;
  private final Results results;

  public OpenSearchComparison(Corpus corpus, Settings settings, Results results) {
    this.corpus = corpus;
    this.settings = settings;
    this.results = results;
  }

  /** Adds the figures to those of the corpus. */
  public void run() throws IOException, InterruptedException {
    results.put(Metric.OVER_HTTP, true);
    results.note("Short patterns have two characters here. Sizes include `_source`.");
    NeedleSet needles =
        withoutSingleCharacters(
            NeedleSet.readOrDraw(corpus, settings.seed, settings.patterns, results));
    long firstRecentLine = corpus.firstRecentLine();
    ProgressLog.say("starting a node");
    try (OpenSearchNode node =
        new OpenSearchNode(
            Settings.projectRoot(),
            settings.heap,
            settings.jvmFlags("opensearch"),
            corpus.folder().resolve("node.log"))) {
      List<OpenSearchIndex> indexes =
          ENGINES.stream()
              .map(engine -> new OpenSearchIndex(node, engine, firstRecentLine))
              .toList();
      for (OpenSearchIndex index : indexes) {
        warmUp(index);
      }
      for (OpenSearchIndex index : indexes) {
        ingest(index);
      }
      ProgressLog.say("checking counts");
      List<QueryTrial> trials = new ArrayList<>();
      for (OpenSearchIndex index : indexes) {
        trials.add(QueryTrial.check(index.engine(), index, cells(), needles, settings));
      }
      ProgressLog.say("timing queries");
      // An extra round, or the first field would warm up the node's HTTP layer for the second.
      for (QueryTrial trial : trials) {
        trial.warmUp();
      }
      for (QueryTrial trial : trials) {
        results.putAll(trial.time());
      }
    }
  }

  private static NeedleSet withoutSingleCharacters(NeedleSet needles) {
    return new NeedleSet(
        needles.all().stream().filter(needle -> needle.text().codePoints().count() > 1).toList());
  }

  private List<Cell> cells() {
    Set<QueryMode> modes =
        Set.of(QueryMode.COUNT, QueryMode.RANGE, QueryMode.DISCOVER, QueryMode.FACET);
    Set<QueryClass> classes =
        Set.of(
            QueryClass.RARE,
            QueryClass.FREQUENT,
            QueryClass.SHORT,
            QueryClass.WILDCARD,
            QueryClass.FEW_STRETCHES);
    return settings.cells(List.of(Layout.MERGED), modes::contains).stream()
        .filter(cell -> classes.contains(cell.queryClass()))
        .toList();
  }

  /** Keeps the field that goes first from paying for the node's cold start. */
  private void warmUp(OpenSearchIndex index) throws IOException {
    ProgressLog.say(EnumNames.of(index.engine()) + ": warming up");
    index.create(1);
    index.ingest(corpus, WARM_UP_LINES);
    index.delete();
  }

  private void ingest(OpenSearchIndex index) throws IOException {
    Engine engine = index.engine();
    ProgressLog.say(EnumNames.of(engine) + ": ingesting");
    index.create(1);
    long start = System.nanoTime();
    index.ingest(corpus, Long.MAX_VALUE);
    long ingested = System.nanoTime();
    index.forceMerge();
    long merged = System.nanoTime();
    results.put(engine, Metric.INDEXING_SECONDS, (merged - start) / 1e9);
    results.put(engine, Metric.FORCE_MERGE_SECONDS, (merged - ingested) / 1e9);
    results.put(engine, Layout.MERGED, Metric.DISK_BYTES, index.diskBytes());
  }
}
