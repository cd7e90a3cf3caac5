package org.infixsearch.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.NeedleSet;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.measure.Settings.Reuse;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.ProgressLog;
import org.infixsearch.bench.results.Results;

/**
 * Measures live ingest in Lucene, and queries on what it leaves. The engines take turns at ingest,
 * so that a slow spell hits them alike.
 */
public final class LiveComparison {
  private final Corpus corpus;
  private final Settings settings;

  public LiveComparison(Corpus corpus, Settings settings) {
    this.corpus = corpus;
    this.settings = settings;
  }

  /** Adds the figures to those of the corpus. */
  public void run(Results results) throws IOException, InterruptedException {
    results.put(Metric.WRITES, EnumNames.of(settings.writes));
    List<Engine> engines = new ArrayList<>();
    for (Engine engine : settings.liveEngines()) {
      int limit = IndexKind.of(engine).map(IndexKind::maxLineBytes).orElse(Integer.MAX_VALUE);
      if (results.get(Metric.LONGEST_LINE_BYTES) <= limit) {
        engines.add(engine);
      } else {
        results.note(engine.label() + " has no live ingest: a line is too long for it.");
      }
    }
    ingest(engines, results);
    for (Engine engine : settings.searchedEngines()) {
      NeedleSet.readOrDraw(corpus, settings.seed, settings.patterns, new Results());
      ProgressLog.say(EnumNames.of(engine) + ": searching during live ingest");
      results.putAll(inFork(Fork.Step.LIVE_INGEST_SEARCHED, engine));
    }
    if (settings.typed) {
      ProgressLog.say("infix: typed searches");
      results.putAll(inFork(Fork.Step.TYPED_SEARCH, Engine.INFIX));
    }
    engines.removeIf(engine -> settings.liveCells(engine).isEmpty());
    if (!engines.isEmpty() && settings.writes.canBeSearched()) {
      search(engines, results);
    }
  }

  private void ingest(List<Engine> engines, Results results)
      throws IOException, InterruptedException {
    List<Engine> toBuild = new ArrayList<>();
    for (Engine engine : engines) {
      Optional<IndexKind> index = IndexKind.of(engine);
      Reuse reuse = engine.isInfix() ? Reuse.INFIX_INDEX : Reuse.LIVE_PEERS;
      if (index.isPresent()
          && settings.reuse.contains(reuse)
          && LiveIngest.isBuilt(corpus, index.get())) {
        results.note("The live index of " + EnumNames.of(engine) + " is from an earlier run.");
      } else if (index.isPresent()) {
        toBuild.add(engine);
      }
    }
    for (int run = 0; run < settings.runs; run++) {
      for (Engine engine : toBuild) {
        ProgressLog.say(EnumNames.of(engine) + ": live ingest");
        results.appendAll(inFork(Fork.Step.LIVE_INGEST, engine));
      }
    }
  }

  private void search(List<Engine> engines, Results results)
      throws IOException, InterruptedException {
    NeedleSet.readOrDraw(corpus, settings.seed, settings.patterns, new Results());
    if (settings.needsFolded(engines) && !LiveIngest.isBuilt(corpus, IndexKind.FOLDED)) {
      ProgressLog.say("building the trigram peers' second index");
      Fork.start(Fork.Step.LIVE_FOLDED, Engine.POSITIONAL, corpus, settings).await();
    }
    for (Engine engine : engines) {
      ProgressLog.say(EnumNames.of(engine) + ": searching the live index");
      results.putAll(inFork(Fork.Step.LIVE_SEARCH, engine));
    }
  }

  private Results inFork(Fork.Step step, Engine engine) throws IOException, InterruptedException {
    Fork.start(step, engine, corpus, settings).await();
    return Results.read(Fork.liveResultsFile(corpus));
  }
}
