package org.infixsearch.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.NeedleSet;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.ProgressLog;
import org.infixsearch.bench.results.Results;

/** Measures live ingest in Lucene. The engines take turns, so that a slow spell hits them alike. */
public final class LiveComparison {
  private final Corpus corpus;
  private final Settings settings;

  public LiveComparison(Corpus corpus, Settings settings) {
    this.corpus = corpus;
    this.settings = settings;
  }

  /** Adds the figures to those of the corpus. */
  public void run(Results results) throws IOException, InterruptedException {
    double longestLine = results.get(Metric.LONGEST_LINE_BYTES);
    List<Engine> engines = new ArrayList<>();
    for (Engine engine : settings.liveEngines()) {
      if (longestLine <= IndexKind.of(engine).orElseThrow().maxLineBytes()) {
        engines.add(engine);
      } else {
        results.note(engine.label() + " has no live ingest: a line is too long for it.");
      }
    }
    for (int run = 0; run < settings.runs; run++) {
      for (Engine engine : engines) {
        ProgressLog.say(EnumNames.of(engine) + ": live ingest");
        results.appendAll(inFork(Fork.Step.LIVE_INGEST, engine));
      }
    }
    if (settings.liveCells().isEmpty()) {
      return;
    }
    NeedleSet.readOrDraw(corpus, settings.seed, settings.patterns, new Results());
    for (Engine engine : engines) {
      if (!engine.readsEverything()) {
        ProgressLog.say(EnumNames.of(engine) + ": counting literals on the live index");
        results.putAll(inFork(Fork.Step.LIVE_SEARCH, engine));
      }
    }
  }

  private Results inFork(Fork.Step step, Engine engine) throws IOException, InterruptedException {
    Fork.start(step, engine, corpus, settings).await();
    return Results.read(Fork.liveResultsFile(corpus));
  }
}
