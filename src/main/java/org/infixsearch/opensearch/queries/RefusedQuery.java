package org.infixsearch.opensearch.queries;

import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;
import org.opensearch.OpenSearchException;

/**
 * Stands for a bad or refused pattern, and fails the request as soon as it is used.
 *
 * <p>Failing while the query is built is not enough: {@code query_string} is lenient by default,
 * and would take the failure for "no hits".
 */
public final class RefusedQuery extends Query {
  private final OpenSearchException reason;

  public RefusedQuery(OpenSearchException reason) {
    this.reason = reason;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    throw reason;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    throw reason;
  }

  @Override
  public String toString(String defaultField) {
    return "refused: " + reason.getMessage();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RefusedQuery that && reason.equals(that.reason);
  }

  @Override
  public int hashCode() {
    return reason.hashCode();
  }
}
