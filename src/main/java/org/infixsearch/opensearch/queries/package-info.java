/**
 * Runs a compiled pattern within an OpenSearch request. A {@code SubstringFieldQuery} runs the
 * library's query on a {@code RequestSearcher}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.queries;

import org.jspecify.annotations.NullMarked;
