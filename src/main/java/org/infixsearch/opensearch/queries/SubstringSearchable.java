package org.infixsearch.opensearch.queries;

import org.apache.lucene.search.Query;
import org.opensearch.index.query.QueryShardContext;

/**
 * What the queries and the search listener know of the {@code substring} field type.
 *
 * @lucene.internal
 */
public interface SubstringSearchable {
  /** Returns the search for a {@code substring} query. */
  Query containsQuery(SubstringPattern pattern, QueryShardContext context);
}
