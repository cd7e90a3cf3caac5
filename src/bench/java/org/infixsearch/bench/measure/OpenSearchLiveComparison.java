package org.infixsearch.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.CorpusReader;
import org.infixsearch.bench.corpus.NeedleSet;
import org.infixsearch.bench.engines.OpenSearchIndex;
import org.infixsearch.bench.engines.OpenSearchNode;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.ProgressLog;
import org.infixsearch.bench.results.Results;
import org.jspecify.annotations.Nullable;

/**
 * Measures live ingest in OpenSearch, on one node: bulks of lines with timestamps, each followed by
 * a refresh, and merges in the background. The cost is the node's CPU time until its merges are
 * done, and every byte has its tree.
 */
public final class OpenSearchLiveComparison {
  /** Enough for the node to have merged, and to have compiled what it runs. */
  private static final long WARM_UP_LINES = 100_000;

  /** Longer than a shard waits after its last write before it builds the trees that it lacks. */
  private static final Duration QUIET = Duration.ofSeconds(7);

  private final Corpus corpus;
  private final Settings settings;

  public OpenSearchLiveComparison(Corpus corpus, Settings settings) {
    this.corpus = corpus;
    this.settings = settings;
  }

  /** Adds the figures to those of the corpus. */
  public void run(Results results) throws IOException, InterruptedException {
    results.put(Metric.OVER_HTTP, true);
    ProgressLog.say("starting a node");
    Path log = corpus.folder().resolve("node.log");
    try (OpenSearchNode node =
        new OpenSearchNode(
            Settings.projectRoot(), settings.heap, settings.jvmFlags("opensearch"), log)) {
      for (Engine engine : settings.liveEngines()) {
        if (engine != Engine.INFIX_DEFERRED) {
          ProgressLog.say(EnumNames.of(engine) + ": warming up");
          new Ingest(node, engine, WARM_UP_LINES).measure(new Results());
        }
      }
      for (int run = 0; run < settings.runs; run++) {
        for (Engine engine : settings.liveEngines()) {
          ProgressLog.say(EnumNames.of(engine) + ": live ingest");
          new Ingest(node, engine, Long.MAX_VALUE).measure(results);
        }
      }
      for (Engine engine : settings.searchedEngines()) {
        NeedleSet needles =
            NeedleSet.readOrDraw(corpus, settings.seed, settings.patterns, new Results());
        ProgressLog.say(EnumNames.of(engine) + ": searching during live ingest");
        new Ingest(node, engine, WARM_UP_LINES / 10).warmUpSearches(needles);
        new Ingest(node, engine, Long.MAX_VALUE).measureSearches(needles, results);
      }
    }
  }

  /** One pass over the corpus, into an index that is deleted afterwards. */
  private final class Ingest {
    private final OpenSearchNode node;
    private final OpenSearchIndex index;
    private final long maxLines;
    private final RefreshTimes refreshes = new RefreshTimes();
    private final AtomicLong peakHeap = new AtomicLong();
    private long linesTaken;
    private @Nullable SearchesDuringIngest searches;

    Ingest(OpenSearchNode node, Engine engine, long maxLines) throws IOException {
      this.node = node;
      this.maxLines = maxLines;
      index = new OpenSearchIndex(node, engine, corpus.firstRecentLine());
    }

    void warmUpSearches(NeedleSet needles) throws IOException, InterruptedException {
      SearchesDuringIngest warming = new SearchesDuringIngest(index.engine(), needles, 1);
      searches = warming;
      ingest();
      warming.warmUp(this::from, settings.warmUpMillis);
      index.delete();
    }

    void measureSearches(NeedleSet needles, Results results)
        throws IOException, InterruptedException {
      SearchesDuringIngest timed = new SearchesDuringIngest(index.engine(), needles, 1);
      searches = timed;
      results.append(index.engine(), Metric.SEARCHED_CPU_SECONDS, ingest());
      timed.putInto(results);
      index.delete();
    }

    private OpenSearchIndex from(long firstRecentLine) {
      return new OpenSearchIndex(node, index.engine(), firstRecentLine);
    }

    /** Returns the node's CPU time, in seconds. */
    private double ingest() throws IOException, InterruptedException {
      index.create(settings.shards);
      long start = cpuMillis();
      try (CorpusReader lines = corpus.lines();
          ExecutorService clients = Executors.newFixedThreadPool(settings.clients)) {
        Callable<Boolean> client = () -> sendAll(lines);
        for (Future<Boolean> sent :
            clients.invokeAll(Collections.nCopies(settings.clients, client))) {
          sent.get();
        }
      } catch (ExecutionException e) {
        throw (BenchmarkException)
            new BenchmarkException(String.valueOf(e.getMessage())).initCause(e);
      }
      if (maxLines == Long.MAX_VALUE) {
        Thread.sleep(QUIET);
      }
      index.awaitMerges();
      return (cpuMillis() - start) / 1e3;
    }

    void measure(Results results) throws IOException, InterruptedException {
      Engine engine = index.engine();
      results.append(engine, Metric.LIVE_CPU_SECONDS, ingest());
      refreshes.appendTo(results, engine);
      results.append(engine, Metric.LIVE_DISK_BYTES, (double) index.diskBytes());
      if (engine.isInfix()) {
        results.append(engine, Metric.BUILDER_HEAP_BYTES, (double) peakHeap.get());
        BuildCounts.appendTo(results, engine, node.shardFolders());
      }
      index.delete();
    }

    /** The node caches this figure for a second. */
    private long cpuMillis() throws IOException, InterruptedException {
      Thread.sleep(Duration.ofMillis(1100));
      return node.statistic("process", "total_in_millis");
    }

    private boolean sendAll(CorpusReader reader) throws IOException {
      while (true) {
        List<String> lines;
        long firstLine;
        synchronized (this) {
          lines = linesTaken < maxLines ? reader.next(RefreshTimes.LINES) : List.of();
          firstLine = linesTaken;
          linesTaken += lines.size();
        }
        if (lines.isEmpty()) {
          return true;
        }
        index.bulk(lines, firstLine);
        refreshes.time(index::refresh);
        if (searches != null) {
          searches.add(lines);
          searches.search(this::from);
        }
        peakHeap.accumulateAndGet(
            node.statistic("breaker?filter_path=**.infix_build", "estimated_size_in_bytes"),
            Math::max);
      }
    }
  }
}
