package org.infixsearch.bench.lucene;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.SubstringCodec;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Line;
import org.infixsearch.bench.trial.IngestCost;
import org.infixsearch.bench.trial.Layout;

/**
 * Builds an index as a log store does, with Lucene's default settings but one: merges run on the
 * indexing thread. So the segments do not depend on how busy the machine was, and indexes from
 * different runs can be compared.
 *
 * <p>The only commit is made at the end, so an index that exists is whole.
 */
record Ingest(Corpus corpus, IndexKind index, Layout layout) implements Serializable {
  /** With frequent refreshes, enough to merge, and for the JIT to compile what that runs. */
  private static final long WARM_UP_BYTES = 10_000_000;

  private static final int WARM_UP_LINES_PER_REFRESH = 500;
  private static final int MAX_LINES_LATE = 20_000;
  private static final String ID = "id";

  boolean isDone() throws IOException {
    try (Directory directory = new MMapDirectory(folder())) {
      return DirectoryReader.indexExists(directory);
    }
  }

  long indexBytes() throws IOException {
    try (Directory directory = new MMapDirectory(folder())) {
      long bytes = 0;
      for (String file : directory.listAll()) {
        bytes += directory.fileLength(file);
      }
      return bytes;
    }
  }

  /** Builds the index, and returns its size. */
  long build() throws IOException {
    if (layout == Layout.MERGED) {
      merge(new Ingest(corpus, index, Layout.LIVE));
    } else {
      write(corpus, layout.linesPerRefresh(), true);
    }
    return indexBytes();
  }

  private void merge(Ingest live) throws IOException {
    if (!live.isDone()) {
      live.build();
    }
    try (Directory source = new MMapDirectory(live.folder());
        Directory directory = emptyDirectory();
        IndexWriter writer = new IndexWriter(directory, newConfig())) {
      writer.addIndexes(source);
      writer.forceMerge(1);
      writer.commit();
    }
  }

  /** Builds the index anew. The cost includes reading the lines, and collecting garbage. */
  IngestCost measure() throws IOException {
    write(corpus.head(WARM_UP_BYTES), WARM_UP_LINES_PER_REFRESH, false);

    AtomicLong held = new AtomicLong();
    AtomicLong peak = new AtomicLong();
    SubstringCodec.setMemoryListener(
        bytes -> peak.accumulateAndGet(held.addAndGet(bytes), Math::max));
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long start = system.getProcessCpuTime();
    write(corpus, layout.linesPerRefresh(), true);
    Duration cpu = Duration.ofNanos(system.getProcessCpuTime() - start);
    return new IngestCost(cpu, Duration.ZERO, peak.get());
  }

  private void write(Corpus lines, int linesPerRefresh, boolean commit) throws IOException {
    Random random = new Random(1);
    try (Directory directory = emptyDirectory();
        IndexWriter writer = new IndexWriter(directory, newConfig());
        ReaderManager readers = new ReaderManager(writer)) {
      lines.forEachBatch(
          linesPerRefresh,
          batch -> {
            for (Line line : batch) {
              add(line, writer, random);
            }
            readers.maybeRefreshBlocking();
          });
      if (commit) {
        writer.commit();
      }
    }
  }

  private void add(Line line, IndexWriter writer, Random random) throws IOException {
    int number = line.number();
    int late = layout == Layout.SORTED ? random.nextInt(MAX_LINES_LATE + 1) : 0;
    List<Field> document = index.document(line, Line.timeOf(number - late));
    if (layout == Layout.UPDATED) {
      String id = Integer.toString(number % 2 == 0 ? number / 2 : random.nextInt(number / 2 + 1));
      document.add(new StringField(ID, id, Field.Store.NO));
      writer.updateDocument(new Term(ID, id), document);
    } else {
      writer.addDocument(document);
    }
  }

  private IndexWriterConfig newConfig() {
    IndexWriterConfig config = index.newConfig().setMergeScheduler(new SerialMergeScheduler());
    return layout == Layout.SORTED ? config.setIndexSort(IndexKind.NEWEST_FIRST) : config;
  }

  private Directory emptyDirectory() throws IOException {
    IOUtils.rm(folder());
    return new MMapDirectory(folder());
  }

  private Path folder() {
    return index.folder(corpus, layout);
  }
}
