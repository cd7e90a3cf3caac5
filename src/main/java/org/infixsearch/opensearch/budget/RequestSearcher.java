package org.infixsearch.opensearch.budget;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.MemoryLimit;
import org.opensearch.OpenSearchException;
import org.opensearch.index.mapper.IdFieldMapper;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/**
 * The searcher on which the library runs a request's query. It carries the request's memory budget,
 * and its timeout throws OpenSearch's own exception for a timeout or a cancellation.
 */
public final class RequestSearcher extends IndexSearcher implements MemoryLimit {
  private final RequestBudget budget;

  public RequestSearcher(IndexSearcher original, RequestBudget budget) {
    super(original.getTopReaderContext());
    this.budget = budget;
    setQueryCache(null);
    if (original.getTimeout() != null) {
      setTimeout(
          () -> {
            checkTimeout(original);
            return false;
          });
    }
  }

  /** Gives an OpenSearch searcher the {@code QueryTimeout} that the older versions do not set. */
  public static void ensureTimeout(IndexSearcher searcher) {
    if (searcher.getTimeout() == null) {
      searcher.setTimeout(
          () -> {
            try {
              askReader(searcher);
              return false;
            } catch (TimeExceededException | OpenSearchException stopped) {
              return true;
            }
          });
    }
  }

  /**
   * Throws if an OpenSearch searcher has timed out or been cancelled. Its {@code QueryTimeout} does
   * not say which, but its reader does. A reader without that check can only time out.
   */
  public static void checkTimeout(IndexSearcher searcher) {
    QueryTimeout timeout = searcher.getTimeout();
    if (timeout != null && timeout.shouldExit()) {
      askReader(searcher);
      throw new TimeExceededException();
    }
  }

  /** OpenSearch's reader throws, if the search should stop, when a terms iterator is opened. */
  private static void askReader(IndexSearcher searcher) {
    try {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        Terms ids = leaf.reader().terms(IdFieldMapper.NAME);
        if (ids != null) {
          ids.iterator();
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public RequestBudget budget() {
    return budget;
  }

  @Override
  public boolean tryReserve(long bytes) {
    return budget.tryReserve(bytes);
  }

  @Override
  public void holdForValue(long bytes) {
    budget.holdForValue(bytes);
  }
}
