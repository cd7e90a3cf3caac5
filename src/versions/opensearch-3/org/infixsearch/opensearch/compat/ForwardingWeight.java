package org.infixsearch.opensearch.compat;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/**
 * A weight that forwards every way of counting hits and of getting a scorer.
 *
 * @lucene.internal
 */
public abstract class ForwardingWeight extends FilterWeight {
  protected ForwardingWeight(Query parent, Weight in) {
    super(parent, in);
  }

  /** Returns the weight that takes over if time runs out while a scorer is made. */
  protected Weight afterTimeout(TimeExceededException timeout) throws IOException {
    throw timeout;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
    try {
      ScorerSupplier supplier = in.scorerSupplier(leaf);
      return supplier == null ? null : forwarding(supplier, leaf);
    } catch (TimeExceededException timeout) {
      return afterTimeout(timeout).scorerSupplier(leaf);
    }
  }

  private ScorerSupplier forwarding(ScorerSupplier supplier, LeafReaderContext leaf) {
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        try {
          return supplier.get(leadCost);
        } catch (TimeExceededException timeout) {
          return afterTimeout(timeout).scorer(leaf);
        }
      }

      @Override
      public BulkScorer bulkScorer() throws IOException {
        try {
          return supplier.bulkScorer();
        } catch (TimeExceededException timeout) {
          return afterTimeout(timeout).bulkScorer(leaf);
        }
      }

      @Override
      public long cost() {
        return supplier.cost();
      }

      @Override
      public void setTopLevelScoringClause() throws IOException {
        supplier.setTopLevelScoringClause();
      }
    };
  }
}
