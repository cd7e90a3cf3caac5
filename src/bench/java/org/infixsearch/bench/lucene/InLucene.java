package org.infixsearch.bench.lucene;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.search.Mode;
import org.infixsearch.bench.search.SearchClass;
import org.infixsearch.bench.trial.Contestant;
import org.infixsearch.bench.trial.Engine;
import org.infixsearch.bench.trial.IngestCost;
import org.infixsearch.bench.trial.Jvm;
import org.infixsearch.bench.trial.Layout;
import org.infixsearch.bench.trial.Platform;
import org.infixsearch.bench.trial.Searcher;
import org.infixsearch.bench.trial.Task;

/**
 * Runs engines as libraries. An index is built in one JVM and searched in another, so that a search
 * takes the same time whether or not its index was kept.
 *
 * @param libraries the jar or the folder of classes of each build of Infix
 */
public record InLucene(Corpus corpus, Jvm jvm, Map<Engine, Path> libraries) implements Platform {
  @Override
  public boolean supports(Engine engine, Task task) {
    Mode mode = task.mode();
    boolean hasGrams = task.searchClass() != SearchClass.TYPED;
    return switch (engine) {
      case INFIX, BASELINE -> true;
      case POSITIONAL -> hasGrams && mode != Mode.FACET;
      case CHECKED -> hasGrams && mode != Mode.FACET && mode != Mode.RANKED;
      case SCAN -> hasGrams && (mode == Mode.COUNT || mode == Mode.TOP10 || mode == Mode.FACET);
      case KEYWORD, WILDCARD_FIELD -> false;
    };
  }

  @Override
  public IngestCost ingest(Engine engine, Layout layout) throws IOException {
    Ingest ingest = new Ingest(corpus, IndexKind.firstOf(engine), layout);
    try (Fork<Ingest> fork = new Fork<>(flags(engine), () -> ingest)) {
      return fork.call(IngestCost.class, Ingest::measure);
    }
  }

  @Override
  public Contestant start(Engine engine, Layout layout, List<Task> tasks) throws IOException {
    Corpus lines = corpus; // The lambdas are serialized, and this object cannot be.
    if (engine == Engine.SCAN) {
      return new Forked(new Fork<>(flags(engine), () -> new MemoryScan(lines)), 0);
    }
    long bytes = complete(new Ingest(corpus, IndexKind.firstOf(engine), layout));
    for (Task task : tasks) {
      IndexKind index = IndexKind.answering(task.questions().getFirst().search(), engine);
      complete(new Ingest(corpus, index, layout));
    }
    return new Forked(
        new Fork<>(flags(engine), () -> new LuceneSearcher(lines, engine, layout)), bytes);
  }

  /** Builds an index unless it exists, and returns its size. */
  private long complete(Ingest ingest) throws IOException {
    if (ingest.isDone()) {
      return ingest.indexBytes();
    }
    try (Fork<Ingest> fork = new Fork<>(flags(ingest.index().engine()), () -> ingest)) {
      return fork.call(Long.class, Ingest::build);
    }
  }

  private List<String> flags(Engine engine) {
    // The scan needs room for the lines and their folded copy.
    long scanBytes = (256 << 20) + 3 * corpus.bytes() + 128L * corpus.lines();
    String heap = engine == Engine.SCAN ? (scanBytes >> 20) + "m" : jvm.heap();
    Path library = libraries.getOrDefault(engine, libraries.get(Engine.INFIX));
    String classPath = library + File.pathSeparator + System.getProperty("java.class.path");

    List<String> flags = new ArrayList<>(List.of("-Xms" + heap, "-Xmx" + heap, "-cp", classPath));
    flags.add("--enable-native-access=ALL-UNNAMED");
    flags.addAll(jvm.flags(engine));
    return flags;
  }

  private record Forked(Fork<Searcher> fork, long indexBytes) implements Contestant {
    @Override
    public double[] time(Task task, Duration atLeast) throws IOException {
      return fork.call(double[].class, searcher -> task.time(searcher, atLeast));
    }

    @Override
    public void close() throws IOException {
      fork.close();
    }
  }
}
