package org.infixsearch.rank;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment that one tier's plan matches. They are asked about in order, but any
 * may be asked about more than once, which a scorer does not allow.
 */
final class TierHits {
  private final DocIdSetIterator candidates;
  private final @Nullable TwoPhaseIterator twoPhase;
  private int checked = -1;
  private boolean matched;

  TierHits(Scorer unranked) {
    twoPhase = unranked.twoPhaseIterator();
    candidates = twoPhase == null ? unranked.iterator() : twoPhase.approximation();
  }

  /** Returns the first document from {@code target} on that may match. */
  int candidateFrom(int target) throws IOException {
    int doc = candidates.docID();
    return doc < target ? candidates.advance(target) : doc;
  }

  boolean contains(int doc) throws IOException {
    if (checked != doc) {
      matched = candidateFrom(doc) == doc && (twoPhase == null || twoPhase.matches());
      checked = doc;
    }
    return matched;
  }

  long cost() {
    return candidates.cost();
  }

  float matchCost() {
    return twoPhase == null ? 0 : twoPhase.matchCost();
  }
}
