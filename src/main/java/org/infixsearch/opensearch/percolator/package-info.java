/**
 * Makes {@code substring} fields work with the percolator, which stores queries, here called
 * <em>rules</em>, and runs them on a document that comes with a search.
 *
 * <p>The percolator is a module whose classes a plugin cannot see. So this package relies on its
 * conventions: the id that it gives such a document ({@code PercolatedTerms}), and how it stores a
 * rule and reports a match ({@code Percolation}). {@code PercolatorIT} fails if they change.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.percolator;

import org.jspecify.annotations.NullMarked;
