package org.infixsearch.bench.measure;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.SubstringCodec;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.CorpusReader;
import org.infixsearch.bench.corpus.NeedleSet;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.engines.LuceneSearcher;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;

/**
 * Indexes as a log store does: Lucene's default settings, a line, a timestamp and a keyword in each
 * document, frequent refreshes, merges in the background, and no force-merge.
 *
 * <p>The cost is the CPU time of the whole process until its merges are done, so it includes
 * reading the lines and the garbage collector. A first pass over the start of the corpus leaves
 * little for the JIT compiler to add.
 */
final class LiveIngest {
  /** Enough text to have merged, and to have compiled what that runs. */
  private static final long WARM_UP_CHARS = 40_000_000;

  private static final int PATTERNS_PER_REFRESH = 8;
  private static final AfterRefresh NO_SEARCHES = (lines, reader) -> {};

  /** What is done with the lines that a refresh has made visible, and its reader. */
  private interface AfterRefresh {
    void run(List<String> lines, DirectoryReader reader) throws IOException;
  }

  private final Corpus corpus;
  private final IndexKind index;
  private final Settings settings;

  LiveIngest(Corpus corpus, IndexKind index, Settings settings) {
    this.corpus = corpus;
    this.index = index;
    this.settings = settings;
  }

  Results measure(Engine engine) throws IOException {
    if (settings.budgetMegabytes > 0) {
      SubstringCodec.setMemoryBudget((long) settings.budgetMegabytes << 20);
    }
    ingest(WARM_UP_CHARS, new RefreshTimes(), NO_SEARCHES);
    AtomicLong held = new AtomicLong();
    AtomicLong peak = new AtomicLong();
    SubstringCodec.setMemoryListener(
        bytes -> peak.accumulateAndGet(held.addAndGet(bytes), Math::max));
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    RefreshTimes refreshes = new RefreshTimes();
    long start = system.getProcessCpuTime();
    Path folder = ingest(Long.MAX_VALUE, refreshes, NO_SEARCHES);

    Results results = new Results();
    results.append(engine, Metric.LIVE_CPU_SECONDS, (system.getProcessCpuTime() - start) / 1e9);
    try (Directory directory = new MMapDirectory(folder)) {
      long bytes = 0;
      for (String file : directory.listAll()) {
        bytes += directory.fileLength(file);
      }
      results.append(engine, Metric.LIVE_DISK_BYTES, (double) bytes);
    }
    refreshes.appendTo(results, engine);
    if (engine.isInfix()) {
      results.append(engine, Metric.BUILDER_HEAP_BYTES, (double) peak.get());
      BuildCounts.appendTo(results, engine, List.of(folder));
    }
    return results;
  }

  /** Ingests once more, and times searches after each refresh. */
  Results measureSearches(Engine engine, NeedleSet needles) throws IOException {
    SearchesDuringIngest warming = new SearchesDuringIngest(engine, needles, PATTERNS_PER_REFRESH);
    ingest(
        WARM_UP_CHARS,
        new RefreshTimes(),
        (lines, reader) -> {
          warming.add(lines);
          long chars = lines.stream().mapToLong(String::length).sum();
          warming.warmUp(
              from -> LuceneSearcher.counting(reader, engine, from),
              settings.warmUpMillis * chars / WARM_UP_CHARS);
        });
    SearchesDuringIngest searches = new SearchesDuringIngest(engine, needles, PATTERNS_PER_REFRESH);
    ingest(
        Long.MAX_VALUE,
        new RefreshTimes(),
        (lines, reader) -> {
          searches.add(lines);
          searches.search(from -> LuceneSearcher.counting(reader, engine, from));
        });
    Results results = new Results();
    searches.putInto(results);
    return results;
  }

  /** Builds the index without measuring anything. */
  void build() throws IOException {
    ingest(Long.MAX_VALUE, new RefreshTimes(), NO_SEARCHES);
  }

  private Path ingest(long maxChars, RefreshTimes refreshes, AfterRefresh afterRefresh)
      throws IOException {
    Path folder = index.folder(corpus, Layout.LIVE);
    IOUtils.rm(folder);
    WritePattern pattern = settings.writes;
    Random random = new Random(settings.seed);
    try (Directory directory = new MMapDirectory(folder);
        IndexWriter writer = new IndexWriter(directory, pattern.configure(index.newConfig()));
        ReaderManager readers = new ReaderManager(writer);
        CorpusReader lines = corpus.lines()) {
      long number = 0;
      long chars = 0;
      while (chars < maxChars) {
        List<String> batch = lines.next(pattern.linesPerRefresh());
        if (batch.isEmpty()) {
          break;
        }
        for (String line : batch) {
          pattern.write(writer, index.document(line, number), number++, random);
          chars += line.length();
        }
        refreshes.time(readers::maybeRefreshBlocking);
        DirectoryReader reader = readers.acquire();
        try {
          afterRefresh.run(batch, reader);
        } finally {
          readers.release(reader);
        }
      }
    }
    if (maxChars != Long.MAX_VALUE) {
      IOUtils.rm(folder); // It must not pass for a whole index.
    }
    return folder;
  }

  /** Tells whether an earlier run has left a whole index: the only commit is made at the end. */
  static boolean isBuilt(Corpus corpus, IndexKind index) throws IOException {
    try (Directory directory = new MMapDirectory(index.folder(corpus, Layout.LIVE))) {
      return DirectoryReader.indexExists(directory);
    }
  }
}
