package org.infixsearch.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Compares a {@code substring} field with a {@code wildcard} field on one node, over HTTP. */
final class OpenSearchComparison {
  private static final List<Engine> ENGINES = List.of(Engine.INFIX, Engine.WILDCARD_FIELD);
  private static final int WARM_UP_LINES = 20_000;

  private final Corpus corpus;
  private final Settings settings;
  private final Results results;

  OpenSearchComparison(Corpus corpus, Settings settings) throws IOException {
    this.corpus = corpus;
    this.settings = settings;
    this.results = corpus.facts();
  }

  Results run() throws IOException, InterruptedException {
    results.put(Metric.OVER_HTTP, true);
    results.note("Short patterns have two characters here. Sizes include `_source`.");
    Needles needles =
        withoutSingleCharacters(
            Needles.readOrDraw(corpus, settings.seed, settings.patterns, results));
    Progress.say("starting a node");
    try (OpenSearchNode node =
        new OpenSearchNode(
            Settings.projectRoot(),
            settings.heap,
            settings.jvmFlags("opensearch"),
            corpus.folder().resolve("node.log"))) {
      List<OpenSearchIndex> indexes =
          ENGINES.stream().map(engine -> new OpenSearchIndex(node, engine)).toList();
      for (OpenSearchIndex index : indexes) {
        warmUp(index);
      }
      for (OpenSearchIndex index : indexes) {
        ingest(index);
      }
      Progress.say("checking counts");
      List<QueryTrial> trials = new ArrayList<>();
      for (OpenSearchIndex index : indexes) {
        trials.add(QueryTrial.check(index.engine(), index, cells(), needles, settings));
      }
      Progress.say("timing queries");
      // An extra round, or the first field would warm up the node's HTTP layer for the second.
      for (QueryTrial trial : trials) {
        trial.warmUp();
      }
      for (QueryTrial trial : trials) {
        results.putAll(trial.time());
      }
    }
    return results;
  }

  private static Needles withoutSingleCharacters(Needles needles) {
    return new Needles(
        needles.all().stream().filter(needle -> needle.text().codePoints().count() > 1).toList());
  }

  private List<Cell> cells() {
    return Stream.of(QueryClass.RARE, QueryClass.FREQUENT, QueryClass.SHORT)
        .filter(settings.classes::contains)
        .map(queryClass -> new Cell(Layout.MERGED, queryClass, Mode.COUNT))
        .toList();
  }

  /** Keeps the field that goes first from paying for the node's cold start. */
  private void warmUp(OpenSearchIndex index) throws IOException {
    Progress.say(Names.of(index.engine()) + ": warming up");
    index.create();
    index.ingest(corpus, WARM_UP_LINES);
    index.delete();
  }

  private void ingest(OpenSearchIndex index) throws IOException {
    Engine engine = index.engine();
    Progress.say(Names.of(engine) + ": ingesting");
    index.create();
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
