package org.infixsearch.opensearch.queries;

import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.QueryShardContext;

/**
 * Builds a query that is looked at and never run. Like the context in which the percolator stores a
 * query it has no searcher, so nothing stays charged to the request.
 *
 * @lucene.internal
 */
public final class DetachedContext extends QueryShardContext {
  public DetachedContext(QueryShardContext context) {
    super(context);
  }

  @Override
  public @Nullable IndexSearcher searcher() {
    return null;
  }

  @Override
  public @Nullable IndexReader getIndexReader() {
    return null;
  }
}
