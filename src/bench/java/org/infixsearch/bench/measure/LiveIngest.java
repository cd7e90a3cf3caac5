package org.infixsearch.bench.measure;

import com.sun.management.GarbageCollectionNotificationInfo;
import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IORunnable;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.CorpusReader;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;

/**
 * Indexes as a log store does: Lucene's default settings, a line, a timestamp and a keyword in each
 * document, frequent refreshes, merges in the background, and no force-merge.
 *
 * <p>The cost is the CPU time of the whole process until its merges are done, so it includes
 * reading the lines, the garbage collector and the JIT compiler.
 */
final class LiveIngest {
  private LiveIngest() {}

  static Results measure(Corpus corpus, Engine engine) throws IOException {
    IndexKind index = IndexKind.of(engine).orElseThrow();
    Path folder = index.folder(corpus, Layout.LIVE);
    IOUtils.rm(folder);
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    AtomicLong peakHeap = watchHeapAfterCollections();
    RefreshTimes refreshes = new RefreshTimes();
    Results results = new Results();
    long start = system.getProcessCpuTime();
    try (Directory directory = new MMapDirectory(folder)) {
      ingest(corpus, index, directory, refreshes);

      results.append(engine, Metric.LIVE_CPU_SECONDS, (system.getProcessCpuTime() - start) / 1e9);
      long bytes = 0;
      for (String file : directory.listAll()) {
        bytes += directory.fileLength(file);
      }
      results.append(engine, Metric.LIVE_DISK_BYTES, (double) bytes);
    }
    refreshes.appendTo(results, engine);
    if (peakHeap.get() > 0) {
      results.append(engine, Metric.LIVE_HEAP_BYTES, (double) peakHeap.get());
    }
    if (engine.isInfix()) {
      results.append(engine, Metric.TIMES_BUILT, BuildCounts.timesBuilt(List.of(folder)));
    }
    return results;
  }

  /** Builds the index that is charged to nobody. */
  static void buildFolded(Corpus corpus) throws IOException {
    Path folder = IndexKind.FOLDED.folder(corpus, Layout.LIVE);
    IOUtils.rm(folder);
    try (Directory directory = new MMapDirectory(folder)) {
      ingest(corpus, IndexKind.FOLDED, directory, new RefreshTimes());
    }
  }

  private static void ingest(
      Corpus corpus, IndexKind index, Directory directory, RefreshTimes refreshes)
      throws IOException {
    try (IndexWriter writer = new IndexWriter(directory, index.newConfig());
        ReaderManager readers = new ReaderManager(writer)) {
      addLines(corpus, index, writer, () -> refreshes.time(readers::maybeRefreshBlocking));
    }
  }

  /** Tells whether an earlier run has left a whole index: the only commit is made at the end. */
  static boolean isBuilt(Corpus corpus, IndexKind index) throws IOException {
    try (Directory directory = new MMapDirectory(index.folder(corpus, Layout.LIVE))) {
      return DirectoryReader.indexExists(directory);
    }
  }

  private static void addLines(
      Corpus corpus, IndexKind index, IndexWriter writer, IORunnable refresh) throws IOException {
    try (CorpusReader lines = corpus.lines()) {
      long number = 0;
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<Field> document = index.document(line, number);
        document.add(new LongField(IndexKind.TIME, IndexKind.timeOf(number), Field.Store.NO));
        writer.addDocument(document);
        if (++number % RefreshTimes.LINES == 0) {
          refresh.run();
        }
      }
    }
    refresh.run();
  }

  /**
   * Returns the most heap that any collection has left in use. None is forced, as that costs CPU.
   */
  private static AtomicLong watchHeapAfterCollections() {
    Set<String> heapPools =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .map(MemoryPoolMXBean::getName)
            .collect(Collectors.toSet());
    AtomicLong peak = new AtomicLong();
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      if (collector instanceof NotificationEmitter emitter) {
        emitter.addNotificationListener(
            (notification, unused) -> {
              Map<String, MemoryUsage> after =
                  GarbageCollectionNotificationInfo.from((CompositeData) notification.getUserData())
                      .getGcInfo()
                      .getMemoryUsageAfterGc();
              long used =
                  after.entrySet().stream()
                      .filter(pool -> heapPools.contains(pool.getKey()))
                      .mapToLong(pool -> pool.getValue().getUsed())
                      .sum();
              peak.accumulateAndGet(used, Math::max);
            },
            null,
            null);
      }
    }
    return peak;
  }
}
