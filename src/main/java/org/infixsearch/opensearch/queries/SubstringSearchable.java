package org.infixsearch.opensearch.queries;

import org.apache.lucene.search.Query;
import org.opensearch.index.query.QueryShardContext;

/**
 * What the queries and the search listener know of the {@code substring} field type.
 *
 * @lucene.internal
 */
public interface SubstringSearchable {
  /** Returns the query for the values that contain a text, within {@code maxEdits} edits. */
  Query containsQuery(String value, boolean ignoreCase, int maxEdits, QueryShardContext context);
}
