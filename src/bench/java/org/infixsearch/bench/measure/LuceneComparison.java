package org.infixsearch.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.NeedleSet;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.measure.Fork.Step;
import org.infixsearch.bench.measure.Settings.Reuse;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.ProgressLog;
import org.infixsearch.bench.results.Results;

/** Runs the engines on one corpus, one fork at a time, reusing what the work folder allows. */
public final class LuceneComparison {
  private final Corpus corpus;
  private final Settings settings;
  private final Results results;
  private final List<String> reused = new ArrayList<>();

  public LuceneComparison(Corpus corpus, Settings settings, Results results) {
    this.corpus = corpus;
    this.settings = settings;
    this.results = results;
  }

  /** Adds the figures to those of the corpus. */
  public void run() throws IOException, InterruptedException {
    List<Engine> engines = enginesThatCanIndex();
    NeedleSet needles = prepare(engines);
    for (Engine engine : engines) {
      if (IndexKind.of(engine).isPresent()) {
        index(engine, IndexKind.of(engine).get());
      }
      search(engine, needles);
    }
    if (!reused.isEmpty()) {
      results.note("Reused from an earlier run: " + String.join("; ", reused) + ".");
    }
  }

  private List<Engine> enginesThatCanIndex() {
    List<Engine> engines = new ArrayList<>();
    for (Engine engine : settings.engines()) {
      int limit = IndexKind.of(engine).map(IndexKind::maxLineBytes).orElse(Integer.MAX_VALUE);
      if (results.get(Metric.LONGEST_LINE_BYTES) > limit) {
        results.note(engine.label() + " cannot answer: a line is over " + limit + " bytes.");
      } else {
        engines.add(engine);
      }
    }
    return engines;
  }

  /** Does the two jobs that are not timed, side by side. */
  private NeedleSet prepare(List<Engine> engines) throws IOException, InterruptedException {
    Optional<Fork> folding = Optional.empty();
    if (settings.needsFolded(engines) && Files.notExists(IndexKind.FOLDED.resultsFile(corpus))) {
      ProgressLog.say("building the trigram peers' second index");
      folding = Optional.of(Fork.start(Step.INDEX_FOLDED, Engine.POSITIONAL, corpus, settings));
    }
    NeedleSet needles = NeedleSet.readOrDraw(corpus, settings.seed, settings.patterns, results);
    List<String> missing =
        settings.classes.stream().filter(c -> needles.of(c).isEmpty()).map(EnumNames::of).toList();
    if (!missing.isEmpty()) {
      results.note(
          "The text has no patterns of these classes: " + String.join(", ", missing) + ".");
    }
    if (folding.isPresent()) {
      folding.get().await();
    }
    return needles;
  }

  private void index(Engine engine, IndexKind index) throws IOException, InterruptedException {
    Path file = index.resultsFile(corpus);
    boolean mayReuse = engine != Engine.INFIX || settings.reuse.contains(Reuse.INFIX_INDEX);
    if (mayReuse && Files.exists(file)) {
      reused.add("index and indexing figures of " + EnumNames.of(engine));
    } else {
      ProgressLog.say(EnumNames.of(engine) + ": indexing");
      Fork.start(Step.INDEX, engine, corpus, settings).await();
    }
    results.putAll(Results.read(file));
  }

  private void search(Engine engine, NeedleSet needles) throws IOException, InterruptedException {
    List<Cell> cells =
        settings.cells(settings.layouts).stream()
            .filter(cell -> !needles.of(cell.queryClass()).isEmpty())
            .toList();
    if (cells.isEmpty()) {
      return;
    }
    Path file = corpus.queryResults(engine, settings.patterns);
    boolean mayReuse = engine != Engine.INFIX && settings.reuse.contains(Reuse.PEER_TIMES);
    if (mayReuse && Files.exists(file) && covers(Results.read(file), engine, cells)) {
      reused.add("query times of " + EnumNames.of(engine));
    } else {
      ProgressLog.say(EnumNames.of(engine) + ": checking counts, then timing queries");
      Fork.start(Step.SEARCH, engine, corpus, settings).await();
    }
    results.putAll(Results.read(file).within(cells));
  }

  private static boolean covers(Results earlier, Engine engine, List<Cell> cells) {
    return cells.stream().allMatch(cell -> earlier.has(engine, cell));
  }
}
