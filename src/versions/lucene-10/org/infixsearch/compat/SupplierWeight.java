package org.infixsearch.compat;

import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;

/**
 * A weight of constant score whose scorers all come from {@link #scorerSupplier}.
 *
 * @lucene.internal
 */
public abstract class SupplierWeight extends ConstantScoreWeight {
  protected SupplierWeight(Query query, float boost) {
    super(query, boost);
  }

  protected final Scorer scorerOf(DocIdSetIterator hits, ScoreMode mode) {
    return new ConstantScoreScorer(score(), mode, hits);
  }

  protected final Scorer scorerOf(TwoPhaseIterator hits, ScoreMode mode) {
    return new ConstantScoreScorer(score(), mode, hits);
  }

  /** Supplies a scorer that is already made. */
  protected static ScorerSupplier supplierOf(Scorer scorer) {
    return new DefaultScorerSupplier(scorer);
  }
}
