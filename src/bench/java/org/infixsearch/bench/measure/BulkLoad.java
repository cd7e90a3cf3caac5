package org.infixsearch.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.CorpusReader;
import org.infixsearch.bench.engines.IndexKind;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.Layout;
import org.infixsearch.bench.results.Metric;
import org.infixsearch.bench.results.Results;

/**
 * Builds an index in both layouts, a line a document, on one thread that also does the merges.
 *
 * <p>The clock runs while lines are read, added, flushed, merged and force-merged. It stops for
 * commits, whose fsync measures the disk, and while the natural layout is copied aside.
 */
final class BulkLoad implements AutoCloseable {
  private static final double BUFFER_MEGABYTES = 64;

  private final Corpus corpus;
  private final IndexKind index;
  private final Directory directory;
  private final IndexWriter writer;

  private BulkLoad(Corpus corpus, IndexKind index) throws IOException {
    this.corpus = corpus;
    this.index = index;
    Files.deleteIfExists(index.resultsFile(corpus));
    IOUtils.rm(index.folder(corpus, Layout.MERGED), index.folder(corpus, Layout.NATURAL));
    directory = new MMapDirectory(index.folder(corpus, Layout.MERGED));
    IndexWriterConfig config =
        index
            .newConfig()
            .setRAMBufferSizeMB(BUFFER_MEGABYTES)
            .setMergeScheduler(new SerialMergeScheduler())
            // Or the commit would merge small segments while the clock is stopped.
            .setMaxFullFlushMergeWaitMillis(0)
            .setCommitOnClose(false);
    writer = new IndexWriter(directory, config);
  }

  /** Builds the engine's index and writes its figures beside it. */
  static void measure(Corpus corpus, Engine engine) throws IOException {
    IndexKind index = IndexKind.of(engine).orElseThrow();
    Results results = new Results();
    try (BulkLoad indexing = new BulkLoad(corpus, index)) {
      long start = System.nanoTime();
      indexing.addLines();
      long adding = System.nanoTime() - start;
      indexing.keepNaturalLayout();
      start = System.nanoTime();
      indexing.writer.forceMerge(1);
      long merging = System.nanoTime() - start;
      indexing.writer.commit();
      results.put(engine, Metric.INDEXING_SECONDS, (adding + merging) / 1e9);
      results.put(engine, Metric.FORCE_MERGE_SECONDS, merging / 1e9);
    }
    if (engine.isInfix()) {
      // A pass of its own, as forced collections would distort the time.
      try (LiveHeap heap = LiveHeap.watch()) {
        buildUntimed(corpus, index);
        results.put(engine, Metric.PEAK_HEAP_BYTES, heap.peakBytes());
      }
    }

    for (Layout layout : Layout.OF_BULK_LOAD) {
      measureFiles(index.folder(corpus, layout), engine, layout, results);
    }
    results.write(index.resultsFile(corpus));
  }

  /** Builds the index that is charged to nobody. */
  static void buildFolded(Corpus corpus) throws IOException {
    buildUntimed(corpus, IndexKind.FOLDED);
    new Results().write(IndexKind.FOLDED.resultsFile(corpus));
  }

  private static void buildUntimed(Corpus corpus, IndexKind index) throws IOException {
    try (BulkLoad indexing = new BulkLoad(corpus, index)) {
      indexing.addLines();
      indexing.keepNaturalLayout();
      indexing.writer.forceMerge(1);
      indexing.writer.commit();
    }
  }

  private void addLines() throws IOException {
    try (CorpusReader lines = corpus.lines()) {
      long number = 0;
      for (String line = lines.next(); line != null; line = lines.next()) {
        writer.addDocument(index.document(line, number++));
      }
    }
    writer.flush();
  }

  private void keepNaturalLayout() throws IOException {
    writer.commit();
    try (Directory natural = new MMapDirectory(index.folder(corpus, Layout.NATURAL))) {
      List<String> files = List.copyOf(SegmentInfos.readLatestCommit(directory).files(true));
      for (String file : files) {
        natural.copyFrom(directory, file, file, IOContext.DEFAULT);
      }
      // Written back now, so that the kernel does not do it during a measurement.
      natural.sync(files);
    }
  }

  private static void measureFiles(Path folder, Engine engine, Layout layout, Results results)
      throws IOException {
    try (Directory files = new MMapDirectory(folder)) {
      SegmentInfos segments = SegmentInfos.readLatestCommit(files);
      long bytes = 0;
      for (String file : segments.files(true)) {
        bytes += files.fileLength(file);
      }
      results.put(engine, layout, Metric.DISK_BYTES, bytes);
      results.put(engine, layout, Metric.SEGMENTS, segments.size());
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(writer, directory);
  }
}
