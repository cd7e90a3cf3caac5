/**
 * Runs a plan on a segment: the weight, its scorers and its matches.
 *
 * <p>Start at {@code SubstringWeight}. Its scorers, {@code BlockIterator} and {@code
 * BlockBulkScorer}, move a {@code BlockCursor} over the blocks that {@code SegmentSearch} opens.
 * {@code BlockSearch} searches each, by the model in {@code Costs}: {@code LiteralLocator} and
 * {@code CandidateLister} find candidates, and {@code TreeWalk} and {@code ShapeVerdicts} settle
 * many at once.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.search;

import org.jspecify.annotations.NullMarked;
