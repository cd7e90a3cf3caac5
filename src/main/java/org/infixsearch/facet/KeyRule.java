package org.infixsearch.facet;

import java.util.function.LongConsumer;

/**
 * Says what a facet counts: the <em>keys</em> that a document has. Safe for use by many threads.
 *
 * @lucene.internal
 */
public sealed interface KeyRule permits StretchRule, PatternRule {
  /** Returns a finder of one document's keys. */
  KeyFinder newFinder();

  /** Returns a tally that tells {@code spend} of its work, in rough nanoseconds. */
  SegmentTally newTally(LongConsumer spend, SegmentTally.Sink sink);
}
