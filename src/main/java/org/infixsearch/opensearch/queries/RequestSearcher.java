package org.infixsearch.opensearch.queries;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.MemoryLimit;
import org.opensearch.index.mapper.IdFieldMapper;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/**
 * The searcher on which the library runs a request's query. It carries the request's memory budget,
 * and its timeout throws OpenSearch's own exception for a timeout or a cancellation.
 */
final class RequestSearcher extends IndexSearcher implements MemoryLimit {
  private final RequestBudget budget;

  RequestSearcher(IndexSearcher original, RequestBudget budget) {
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

  /**
   * Throws if an OpenSearch searcher has timed out or been cancelled. Its {@code QueryTimeout} does
   * not say which, so this opens a terms iterator, which makes the reader throw the right
   * exception. A reader without that check can only time out.
   */
  static void checkTimeout(IndexSearcher searcher) {
    QueryTimeout timeout = searcher.getTimeout();
    if (timeout == null || !timeout.shouldExit()) {
      return;
    }
    try {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        Terms.getTerms(leaf.reader(), IdFieldMapper.NAME).iterator();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new TimeExceededException();
  }

  RequestBudget budget() {
    return budget;
  }

  @Override
  public boolean tryReserve(long bytes) {
    return budget.tryReserve(bytes);
  }
}
