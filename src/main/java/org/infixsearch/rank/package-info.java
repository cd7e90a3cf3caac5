/**
 * Scores hits by where their best match lies. A {@code Ranking} sorts values into tiers, and has a
 * pattern for each. {@code ValueGrader} finds a document's tier by reading it, and {@code TierHits}
 * by asking the trees; {@code SegmentGrader} chooses between the two. {@code RankedScorer} skips
 * the hits that cannot reach the top.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.rank;

import org.jspecify.annotations.NullMarked;
