/**
 * Counts documents by their <em>keys</em>: what follows a text, as {@code bo} follows {@code
 * user=}, or the patterns of values. A {@code KeyFinder} finds those of one document, {@code
 * SegmentTally} counts a segment, and {@code TopKeys} adds up the segments.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.facet;

import org.jspecify.annotations.NullMarked;
