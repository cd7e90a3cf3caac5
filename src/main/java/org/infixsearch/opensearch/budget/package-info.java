/**
 * Bounds the memory and the time of all the patterns of one request. A {@code RequestSearcher}
 * passes those bounds on to the library.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.budget;

import org.jspecify.annotations.NullMarked;
