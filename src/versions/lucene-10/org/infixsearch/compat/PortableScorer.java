package org.infixsearch.compat;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/**
 * A scorer that is given its weight, which Lucene 9 needs and Lucene 10 does not take.
 *
 * @lucene.internal
 */
public abstract class PortableScorer extends Scorer {
  protected PortableScorer(Weight weight) {}
}
