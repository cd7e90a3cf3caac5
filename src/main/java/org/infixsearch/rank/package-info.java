/**
 * Scores hits by where their best match lies. {@code ValueGrader} reads a document to find that
 * {@code Place}, and a {@code Ranking} makes a score of it. {@code RankedScorer} asks the trees
 * which hits cannot reach the top, and skips those unread.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.rank;

import org.jspecify.annotations.NullMarked;
