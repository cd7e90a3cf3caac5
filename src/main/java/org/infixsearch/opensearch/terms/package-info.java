/**
 * Deals with the queries that OpenSearch builds without asking the field type. They read terms, of
 * which a substring field has none, and so would silently find nothing. Before each search, {@code
 * SearchListener} has the resolvers replace those that can be answered, and {@code TermSearchGuard}
 * refuse the rest.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.terms;

import org.jspecify.annotations.NullMarked;
