package org.infixsearch.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntConsumer;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.CollectionTerminatedException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.jspecify.annotations.Nullable;

/**
 * Stops one thread's work when the searcher's timeout fires. It is told of work in nanoseconds, and
 * asks the timeout about ten times a millisecond.
 *
 * <p>It stops by throwing. An iterator that just ended early would pass for the whole answer: in
 * the query cache, or negated, where it would let in documents that do not match.
 */
final class Deadline implements IntConsumer {
  private static final int WORK_BETWEEN_POLLS = 100_000;

  private final IndexSearcher searcher;
  private final @Nullable QueryTimeout timeout;
  private boolean armed = true;
  private long work;

  /** Makes a deadline that never comes if {@code timeout} is null. */
  Deadline(IndexSearcher searcher, @Nullable QueryTimeout timeout) {
    this.searcher = searcher;
    this.timeout = timeout;
  }

  void setArmed(boolean armed) {
    this.armed = armed;
  }

  @Override
  public void accept(int nanos) {
    work += nanos;
    if (work >= WORK_BETWEEN_POLLS && armed) {
      work = 0;
      if (timeout != null && timeout.shouldExit()) {
        throw stop();
      }
    }
  }

  /**
   * The exception by which Lucene sets {@link IndexSearcher#timedOut} is not public, so this lets
   * the searcher notice the timeout on a query that costs nothing, and then ends the segment.
   */
  @SuppressWarnings("deprecation") // The one way to search on this thread alone.
  private RuntimeException stop() {
    try {
      if (!searcher.timedOut()) {
        searcher.search(MatchAllDocsQuery.INSTANCE, new FirstHitOnly());
      }
    } catch (IOException e) {
      return new UncheckedIOException(e);
    }
    return searcher.timedOut()
        ? new CollectionTerminatedException()
        : new ExitingReaderException("the substring query timed out: " + timeout);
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
