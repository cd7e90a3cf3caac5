package org.infixsearch.compat;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.jspecify.annotations.Nullable;

/**
 * A weight of constant score whose scorers all come from {@link #scorerSupplier}, as they do on
 * Lucene 10.
 *
 * @lucene.internal
 */
public abstract class SupplierWeight extends ConstantScoreWeight {
  protected SupplierWeight(Query query, float boost) {
    super(query, boost);
  }

  @Override
  public abstract @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf)
      throws IOException;

  @Override
  public final @Nullable Scorer scorer(LeafReaderContext leaf) throws IOException {
    ScorerSupplier supplier = scorerSupplier(leaf);
    return supplier == null ? null : supplier.get(Long.MAX_VALUE);
  }

  @Override
  public final @Nullable BulkScorer bulkScorer(LeafReaderContext leaf) throws IOException {
    ScorerSupplier supplier = scorerSupplier(leaf);
    if (supplier instanceof Overrides.BulkSupplier bulk) {
      return bulk.bulkScorer();
    }
    return supplier == null ? null : new DefaultBulkScorer(supplier.get(Long.MAX_VALUE));
  }

  protected final Scorer scorerOf(DocIdSetIterator hits, ScoreMode mode) {
    return new ConstantScoreScorer(this, score(), mode, hits);
  }

  protected final Scorer scorerOf(TwoPhaseIterator hits, ScoreMode mode) {
    return new ConstantScoreScorer(this, score(), mode, hits);
  }

  /** Supplies a scorer that is already made. */
  protected static ScorerSupplier supplierOf(Scorer scorer) {
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) {
        return scorer;
      }

      @Override
      public long cost() {
        return scorer.iterator().cost();
      }
    };
  }
}
