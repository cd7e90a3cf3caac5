package org.infixsearch.bench.node;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.search.SearchClass;
import org.infixsearch.bench.trial.Contestant;
import org.infixsearch.bench.trial.Engine;
import org.infixsearch.bench.trial.IngestCost;
import org.infixsearch.bench.trial.Jvm;
import org.infixsearch.bench.trial.Layout;
import org.infixsearch.bench.trial.Platform;
import org.infixsearch.bench.trial.Task;

/**
 * Runs engines as types of field, and times whole requests over HTTP.
 *
 * @param checkouts where each build of the plugin is, with the script that starts a node for it
 */
public record OnNodes(Corpus corpus, Jvm jvm, Map<Engine, Path> checkouts) implements Platform {
  /** The classes that are sent as a {@code wildcard} query, and that every field answers. */
  public static final Set<SearchClass> CLASSES =
      Set.of(
          SearchClass.ABSENT,
          SearchClass.RARE,
          SearchClass.MEDIUM,
          SearchClass.FREQUENT,
          SearchClass.IGNORE_CASE,
          SearchClass.STATEMENT,
          SearchClass.STATEMENT_ANY_CASE,
          SearchClass.WILDCARD);

  /** Enough for the JIT to compile what ingest runs. */
  private static final long WARM_UP_BYTES = 40_000_000;

  /** Returns the name of the folder in which an engine's node is kept. */
  public static String folder(Engine engine) {
    return "node-" + engine;
  }

  @Override
  public boolean supports(Engine engine, Task task) {
    return engine != Engine.KEYWORD;
  }

  @Override
  public IngestCost ingest(Engine engine, Layout layout) throws IOException {
    try (OpenSearchNode node = startNode(engine)) {
      Files.deleteIfExists(doneMark(engine, layout));
      new OpenSearchIndex(node, corpus.head(WARM_UP_BYTES), layout).ingest(fieldType(engine));
      return build(new OpenSearchIndex(node, corpus, layout), engine);
    }
  }

  @Override
  public Contestant start(Engine engine, Layout layout, List<Task> tasks) throws IOException {
    if (Files.notExists(doneMark(engine, layout))) {
      try (OpenSearchNode node = startNode(engine)) {
        build(new OpenSearchIndex(node, corpus, layout), engine);
      }
    }
    // Always on a new node, so that a search takes the same time whether or not its index was kept.
    return new Running(new OpenSearchIndex(startNode(engine), corpus, layout));
  }

  private IngestCost build(OpenSearchIndex index, Engine engine) throws IOException {
    IngestCost cost = index.ingest(fieldType(engine));
    Files.createFile(doneMark(engine, index.layout()));
    return cost;
  }

  private OpenSearchNode startNode(Engine engine) throws IOException {
    Path checkout = checkouts.getOrDefault(engine, checkouts.get(Engine.INFIX));
    Path home = corpus.resolve(folder(engine)).resolve("home");
    return new OpenSearchNode(
        Objects.requireNonNull(checkout), home, jvm.heap(), jvm.flags(engine));
  }

  private Path doneMark(Engine engine, Layout layout) {
    return corpus.resolve(folder(engine)).resolve(layout + ".done");
  }

  private static String fieldType(Engine engine) {
    return engine.isInfix() ? "substring" : engine == Engine.KEYWORD ? "keyword" : "wildcard";
  }

  private record Running(OpenSearchIndex index) implements Contestant {
    @Override
    public long indexBytes() throws IOException {
      return index.bytes();
    }

    @Override
    public double[] time(Task task, Duration atLeast) throws IOException {
      return task.time(index, atLeast);
    }

    @Override
    public void close() {
      index.node().close();
    }
  }
}
