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
import org.infixsearch.bench.engines.OpenSearchIndex;
import org.infixsearch.bench.engines.OpenSearchNode;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.ProgressLog;
import org.infixsearch.bench.results.Results;

/**
 * Measures live ingest in OpenSearch, on one node: bulks of lines with timestamps, each followed by
 * a refresh, and merges in the background. The cost is the node's CPU time until its merges are
 * done.
 */
public final class OpenSearchLiveComparison {
  /** Enough for the node to have merged, and to have compiled what it runs. */
  private static final long WARM_UP_LINES = 100_000;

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

    Ingest(OpenSearchNode node, Engine engine, long maxLines) throws IOException {
      this.node = node;
      this.maxLines = maxLines;
      index = new OpenSearchIndex(node, engine, corpus.firstRecentLine());
    }

    void measure(Results results) throws IOException, InterruptedException {
      Engine engine = index.engine();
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
      index.awaitMerges();
      results.append(engine, Metric.LIVE_CPU_SECONDS, (cpuMillis() - start) / 1e3);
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
        peakHeap.accumulateAndGet(
            node.statistic("breaker?filter_path=**.infix_build", "estimated_size_in_bytes"),
            Math::max);
      }
    }
  }
}
