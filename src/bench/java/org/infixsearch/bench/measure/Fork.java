package org.infixsearch.bench.measure;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.corpus.NeedleSet;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.engines.LuceneSearcher;
import org.infixsearch.bench.engines.MemoryScan;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.QueryClass;
import org.infixsearch.bench.results.Results;

/**
 * One step for one engine in a JVM of its own, so that no engine inherits another's JIT profile or
 * garbage. The step leaves its figures in the corpus's folder.
 */
final class Fork {
  /** What a fork does. */
  enum Step {
    INDEX,
    INDEX_FOLDED,
    SEARCH,
    LIVE_INGEST,
    LIVE_INGEST_SEARCHED,
    LIVE_FOLDED,
    LIVE_SEARCH,
    TYPED_SEARCH
  }

  /** The exit status of a fork whose last line on standard error says all. */
  private static final int EXPLAINED_FAILURE = 70;

  private final String name;
  private final Process process;
  private final Path errors;

  private Fork(String name, Process process, Path errors) {
    this.name = name;
    this.process = process;
    this.errors = errors;
  }

  static Fork start(Step step, Engine engine, Corpus corpus, Settings settings) throws IOException {
    String name = EnumNames.of(engine) + "-" + EnumNames.of(step);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xms" + settings.heap, "-Xmx" + settings.heap));
    // A full collection must leave no dead objects behind, or they would count as live heap.
    command.add("-XX:MarkSweepDeadRatio=0");
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-Djmh.ignoreLock=true"));
    command.add("-Dstderr.encoding=UTF-8");
    command.addAll(settings.jvmFlags(name));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Fork.class.getName()));
    command.addAll(List.of(step.name(), engine.name(), corpus.folder().toString()));
    command.addAll(settings.arguments);
    Path errors = corpus.folder().resolve(name + ".err");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.INHERIT)
            .redirectError(errors.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    return new Fork(name, process, errors);
  }

  void await() throws IOException, InterruptedException {
    int status = process.waitFor();
    if (status == EXPLAINED_FAILURE) {
      throw new BenchmarkException(Files.readAllLines(errors).getLast());
    }
    if (status != 0) {
      throw new BenchmarkException(name + " failed:\n" + Files.readString(errors).strip());
    }
  }

  /** Takes the step, the engine, the corpus's folder, and the arguments of the whole run. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Engine engine = Engine.valueOf(args[1]);
    Corpus corpus = new Corpus(Path.of(args[2]));
    Settings settings = Settings.parse(Arrays.copyOfRange(args, 3, args.length));
    try {
      run(Step.valueOf(args[0]), engine, corpus, settings);
    } catch (BenchmarkException e) {
      System.err.println(e.getMessage());
      System.exit(EXPLAINED_FAILURE);
    }
  }

  private static void run(Step step, Engine engine, Corpus corpus, Settings settings)
      throws IOException, InterruptedException {
    switch (step) {
      case INDEX -> BulkLoad.measure(corpus, engine);
      case INDEX_FOLDED -> BulkLoad.buildFolded(corpus);
      case LIVE_INGEST ->
          new LiveIngest(corpus, IndexKind.of(engine).orElseThrow(), settings)
              .measure(engine)
              .write(liveResultsFile(corpus));
      case LIVE_INGEST_SEARCHED ->
          new LiveIngest(corpus, IndexKind.of(engine).orElseThrow(), settings)
              .measureSearches(engine, NeedleSet.read(corpus.needles(settings.patterns)))
              .write(liveResultsFile(corpus));
      case LIVE_FOLDED -> new LiveIngest(corpus, IndexKind.FOLDED, settings).build();
      case LIVE_SEARCH -> searchLive(corpus, engine, settings).write(liveResultsFile(corpus));
      case TYPED_SEARCH -> TypedTrial.measure(corpus).write(liveResultsFile(corpus));
      case SEARCH ->
          search(corpus, engine, settings).write(corpus.queryResults(engine, settings.patterns));
    }
  }

  /** Returns where the last live step has left its figures. */
  static Path liveResultsFile(Corpus corpus) {
    return corpus.folder().resolve("live.tsv");
  }

  private static Results searchLive(Corpus corpus, Engine engine, Settings settings)
      throws IOException, InterruptedException {
    NeedleSet needles = NeedleSet.read(corpus.needles(settings.patterns));
    List<Cell> cells = settings.liveCells(engine);
    if (engine == Engine.SCAN) {
      return QueryTrial.check(engine, new MemoryScan(corpus), cells, needles, settings).time();
    }
    Results results;
    try (LuceneSearcher searcher = new LuceneSearcher(corpus, engine)) {
      List<Cell> warm = cells.stream().filter(cell -> !cell.mode().isCold()).toList();
      results = QueryTrial.check(engine, searcher, warm, needles, settings).time();
    }
    for (Cell cell : cells) {
      List<Needle> ofClass = needles.of(cell.queryClass());
      if (cell.mode().isCold() && ColdTrial.isPossible() && !ofClass.isEmpty()) {
        results.putAll(ColdTrial.time(corpus, engine, cell, ofClass));
      }
    }
    Path folder = IndexKind.of(engine).orElseThrow().folder(corpus, Layout.LIVE);
    results.put(engine, Layout.LIVE, Metric.SEGMENTS, BuildCounts.segments(folder));
    return results;
  }

  private static Results search(Corpus corpus, Engine engine, Settings settings)
      throws IOException {
    NeedleSet needles = NeedleSet.read(corpus.needles(settings.patterns));
    if (engine == Engine.SCAN) {
      List<Cell> cells = settings.cells(List.of(Layout.MERGED));
      return QueryTrial.check(engine, new MemoryScan(corpus), cells, needles, settings).time();
    }
    Results results;
    try (LuceneSearcher searcher = new LuceneSearcher(corpus, engine)) {
      List<Cell> cells = settings.cells(settings.layouts);
      results = QueryTrial.check(engine, searcher, cells, needles, settings).time();
    }
    Needle literal = needles.of(QueryClass.SHORT).getFirst();
    for (Layout layout : settings.layouts) {
      long bytes = ReaderHeap.measure(corpus, engine, layout, literal);
      results.put(engine, layout, Metric.READER_HEAP_BYTES, bytes);
    }
    return results;
  }
}
