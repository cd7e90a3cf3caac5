/**
 * Runs a plan on a segment: the weight, its scorers and its matches.
 *
 * <p>Start at {@code SubstringWeight}. Its scorers, {@code BlockIterator} and {@code
 * BlockBulkScorer}, move a {@code BlockCursor} over the blocks that {@code SegmentSearch} opens.
 * {@code BlockSearch} chooses how to search each, by the model in {@code Costs}: {@code
 * LiteralLocator} and {@code CandidateLister} find candidates, {@code TreeWalk}, {@code
 * WitnessSampler} and {@code OrderProver} settle many at once, and {@code CandidateChecker} reads
 * the rest, by an {@code OrderCheck} or a {@code PhraseScan} where one suits.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.search;

import org.jspecify.annotations.NullMarked;
