package org.infixsearch.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.CollectionTerminatedException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops one thread's work when the searcher's timeout fires. It is told of work in nanoseconds, and
 * asks the timeout about ten times a millisecond.
 *
 * <p>Lucene gives a scorer no way to say that it has given up, so what stopping means depends on
 * the {@link Driver}.
 *
 * @lucene.internal
 */
public final class Deadline {
  private static final int WORK_BETWEEN_POLLS = 100_000;

  /** Inspecting the call stack takes microseconds, so it is not done again for this long. */
  private static final int WORK_AFTER_IGNORING = 10_000_000;

  /** Unwinds the work as far as the iterator, the estimate or the count, which then gives up. */
  static final class Expired extends RuntimeException {
    private Expired() {
      super("the substring query timed out", null, false, false);
    }
  }

  private final IndexSearcher searcher;
  private final @Nullable QueryTimeout timeout;
  private boolean optional;
  private long work;

  /** Makes a deadline that never comes if {@code timeout} is null. */
  public Deadline(IndexSearcher searcher, @Nullable QueryTimeout timeout) {
    this.searcher = searcher;
    this.timeout = timeout;
  }

  /**
   * Runs work that a search can do without, such as an estimate, and returns {@code fallback} if
   * the timeout fires. It is reported when the hits are collected, since Lucene asks for estimates
   * and counts outside the place where it catches timeouts.
   */
  public <T> T runOptional(IOSupplier<T> task, T fallback) throws IOException {
    optional = true;
    try {
      return task.get();
    } catch (Expired e) {
      return fallback;
    } finally {
      optional = false;
    }
  }

  /** Records an estimate of work done, and throws if the work must stop. */
  public void spend(long nanos) {
    work += nanos;
    if (work >= WORK_BETWEEN_POLLS && timeout != null) {
      poll(timeout);
    }
  }

  private void poll(QueryTimeout limit) {
    if (optional) {
      if (hasFiredOrThrows(limit)) {
        throw new Expired();
      }
    } else if (limit.shouldExit()) {
      stop();
      return;
    }
    work = 0;
  }

  /** A timeout that throws, as for a cancellation, will do so again at the next poll. */
  private static boolean hasFiredOrThrows(QueryTimeout limit) {
    try {
      return limit.shouldExit();
    } catch (RuntimeException e) {
      return true;
    }
  }

  private void stop() {
    switch (Driver.current()) {
      case BULK_SCORER ->
          throw markTimedOut()
              ? new CollectionTerminatedException()
              : new ExitingReaderException("the substring query timed out: " + timeout);
      case VECTOR_SEARCH -> {
        markTimedOut();
        throw new Expired();
      }
      case OTHER -> work = -WORK_AFTER_IGNORING;
    }
  }

  /**
   * Sets {@link IndexSearcher#timedOut}, and tells whether that worked. The exception by which
   * Lucene sets it is not public, so the searcher is left to notice the timeout on a query that
   * costs nothing.
   */
  @SuppressWarnings("deprecation") // The one way to search on this thread alone.
  public boolean markTimedOut() {
    try {
      if (!searcher.timedOut()) {
        searcher.search(new MatchAllDocsQuery(), new FirstHitOnly());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return searcher.timedOut();
  }

  private static final class FirstHitOnly extends SimpleCollector {
    @Override
    public void collect(int doc) {
      throw new CollectionTerminatedException();
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE;
    }
  }
}
