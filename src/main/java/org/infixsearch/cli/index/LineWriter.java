package org.infixsearch.cli.index;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;

/**
 * Changes the lines of an index and its {@link Catalog}, and commits both as one. It holds the
 * index's write lock; closing it drops whatever was not committed.
 *
 * <p>A line has three fields: its {@code text}, its {@link LineRun}, and an {@code owner} to delete
 * it by. The owner is the id of its {@link CatalogEntry}, with a {@code +} if the line is
 * unfinished.
 *
 * @lucene.internal
 */
public final class LineWriter implements Closeable {
  public static final String TEXT = "text";

  static final String OWNER = "owner";
  private static final int MAX_RUN_LINES = 1 << 13;
  private static final int MAX_RUN_CHARS = 1 << 20;

  /** About what Lucene buffers for a line beside its text. */
  private static final int BYTES_PER_LINE = 8;

  /** A tree never spans segments, so large buffers make for few trees and quick queries. */
  private static final long AMPLE_BUFFER_BYTES = 32 << 20;

  /** The buffers take this share of the heap. Building their trees takes several times more. */
  private static final long ALL_BUFFERS_BYTES = Runtime.getRuntime().maxMemory() / 16;

  /** At a commit, threads that have finished wait for the others, so commits are spaced out. */
  private static final int BUFFERS_PER_THREAD_AND_COMMIT = 4;

  private final Directory directory;
  private final IndexWriter writer;
  private final Catalog catalog;
  private final long bufferBytes;
  private final int buffersPerCommit;
  private final BackgroundFlushes flushes;
  private Map<String, String> committed = new HashMap<>();

  private final List<String> run = new ArrayList<>();
  private long runEntryId;
  private long runFirstLine;
  private long runChars;
  private long bufferedBytes;
  private int fullBuffers;

  /** Opens a writer that builds trees on every core for which the heap has room. */
  public static LineWriter open(IndexFolder folder) throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    int threads = Math.clamp(2 * ALL_BUFFERS_BYTES / AMPLE_BUFFER_BYTES, 1, cores);
    return new LineWriter(
        folder, Math.min(AMPLE_BUFFER_BYTES, ALL_BUFFERS_BYTES / threads), threads);
  }

  public LineWriter(IndexFolder folder, long bufferBytes, int threads) throws IOException {
    this.bufferBytes = bufferBytes;
    buffersPerCommit = threads == 1 ? 1 : BUFFERS_PER_THREAD_AND_COMMIT * threads;
    directory = folder.openOrCreate();
    IndexWriter opened = null;
    try {
      opened = new IndexWriter(directory, config());
      folder.upgradeMarker();
      if (!DirectoryReader.indexExists(directory)) {
        // From here on, segments without a commit are a sign of damage.
        opened.commit();
      }
      opened.getLiveCommitData().forEach(entry -> committed.put(entry.getKey(), entry.getValue()));
      catalog = new Catalog(committed);
      writer = opened;
      flushes = new BackgroundFlushes(opened, threads);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(opened, directory);
      throw e;
    }
  }

  private static IndexWriterConfig config() {
    IndexWriterConfig config = new IndexWriterConfig();
    // A search waits for its update, so a few appended lines must not set off a large merge.
    TieredMergePolicy merges =
        new TieredMergePolicy().setFloorSegmentMB(0.25).setMaxMergedSegmentMB(1024);
    return config
        .setCodec(SubstringCodec.wrap(config.getCodec()))
        .setMergePolicy(merges)
        .setMergeScheduler(new SerialMergeScheduler())
        .setMaxFullFlushMergeWaitMillis(0)
        .setMaxBufferedDocs(Integer.MAX_VALUE)
        .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH)
        .setCheckPendingFlushUpdate(false)
        .setCommitOnClose(false);
  }

  public Catalog catalog() {
    return catalog;
  }

  public void add(long entryId, long number, String line) throws IOException {
    if (entryId != runEntryId || number != runFirstLine + run.size()) {
      endRun();
    }
    if (run.isEmpty()) {
      runEntryId = entryId;
      runFirstLine = number;
    }
    run.add(line);
    runChars += line.length();
    if (run.size() == MAX_RUN_LINES || runChars >= MAX_RUN_CHARS) {
      endRun();
    }
  }

  /** Adds a last line that may still grow, so that it can be replaced on its own. */
  void addUnfinished(long entryId, long number, String line) throws IOException {
    endRun();
    addRun(entryId, number, List.of(line), unfinishedOwner(entryId));
  }

  void deleteUnfinished(long entryId) throws IOException {
    writer.deleteDocuments(unfinishedOwner(entryId));
  }

  /** Deletes all lines of an entry. No lines may be in the process of being added to it. */
  void delete(CatalogEntry entry) throws IOException {
    if (entry.bookmark().lines() > 0) {
      writer.deleteDocuments(owner(entry.id()), unfinishedOwner(entry.id()));
    }
  }

  /** Whether it is time to commit. A crash loses the lines since the last commit. */
  boolean isFull() {
    return fullBuffers >= buffersPerCommit;
  }

  /** Commits the lines and the catalog, which must describe exactly those lines. */
  public void commit() throws IOException {
    endRun();
    flushes.flushAll();
    Map<String, String> data = catalog.toCommitData();
    if (!data.equals(committed)) {
      writer.setLiveCommitData(data.entrySet());
      committed = data;
    }
    writer.commit();
    bufferedBytes = 0;
    fullBuffers = 0;
  }

  private void endRun() throws IOException {
    if (!run.isEmpty()) {
      addRun(runEntryId, runFirstLine, run, owner(runEntryId));
      run.clear();
      runChars = 0;
    }
  }

  private void addRun(long entryId, long firstLine, List<String> lines, Term owner)
      throws IOException {
    Field ownerField = new StringField(OWNER, owner.bytes(), Field.Store.NO);
    Field runField =
        new StringField(
            LineRun.FIELD, LineRun.term(entryId, firstLine, catalog.newId()), Field.Store.NO);
    List<List<Field>> documents = new ArrayList<>(lines.size());
    for (String line : lines) {
      documents.add(List.of(new SubstringField(TEXT, line), runField, ownerField));
      bufferedBytes += line.length() + BYTES_PER_LINE;
    }
    writer.addDocuments(documents);
    if (bufferedBytes >= bufferBytes) {
      flushes.flushBuffer();
      bufferedBytes = 0;
      fullBuffers++;
    }
  }

  static Term owner(long entryId) {
    return new Term(OWNER, Long.toString(entryId));
  }

  static Term unfinishedOwner(long entryId) {
    return new Term(OWNER, entryId + "+");
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(flushes, writer, directory);
  }
}
