/**
 * Runs a plan on a segment: the weight, its scorers and its matches.
 *
 * <p>Wherever ways are weighed against each other here, costs are rough nanoseconds. They decide
 * only how fast the answer comes, never what it is.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.search;

import org.jspecify.annotations.NullMarked;
