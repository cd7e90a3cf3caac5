/**
 * Counts documents by their keys. A {@code KeyRule} says what a key is: what follows a text ({@code
 * StretchRule}), or a value's pattern ({@code PatternRule}). A {@code KeyFinder} finds those of one
 * document, a {@code SegmentTally} counts a segment from its trees or shapes, and {@code TopKeys}
 * adds up the segments.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.facet;

import org.jspecify.annotations.NullMarked;
