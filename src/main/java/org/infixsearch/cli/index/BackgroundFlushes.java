package org.infixsearch.cli.index;

import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.ThreadInterruptedException;

/**
 * Turns a writer's full buffers into segments on other threads, while the caller fills the next.
 * Nearly all the time of indexing goes there, to building trees. Lines are still added by one
 * thread, so the catalog has one position in each file to remember.
 */
final class BackgroundFlushes implements Closeable {
  private final IndexWriter writer;
  private final int threads;
  private final ExecutorService pool;
  private final CompletionService<Boolean> flushes;
  private int running;

  BackgroundFlushes(IndexWriter writer, int threads) {
    this.writer = writer;
    this.threads = threads;
    pool = Executors.newFixedThreadPool(threads);
    flushes = new ExecutorCompletionService<>(pool);
  }

  /** Starts to flush the current buffer, as soon as a thread is free. */
  void flushBuffer() throws IOException {
    awaitUntil(threads - 1);
    var unused = flushes.submit(writer::flushNextBuffer);
    running++;
  }

  /** Returns when all lines are in segments. */
  void flushAll() throws IOException {
    flushBuffer();
    awaitUntil(0);
    writer.flush();
  }

  private void awaitUntil(int stillRunning) throws IOException {
    try {
      for (; running > stillRunning; running--) {
        flushes.take().get();
      }
    } catch (ExecutionException e) {
      throw IOUtils.rethrowAlways(Objects.requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      throw new ThreadInterruptedException(e);
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
