/**
 * Runs a plan on a segment: the weight, its scorers and its matches.
 *
 * <p>{@code BlockSearch} chooses how to search each block, by the model in {@code Costs}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.search;

import org.jspecify.annotations.NullMarked;
