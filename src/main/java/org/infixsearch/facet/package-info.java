/**
 * Counts what follows a text. {@code StretchRule} defines a <em>stretch</em>, {@code StretchFinder}
 * finds those of one document and {@code StretchWalk} those of a tree. {@code SegmentTally} chooses
 * between the two for each block, and {@code TopStretches} adds up the segments.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.facet;

import org.jspecify.annotations.NullMarked;
