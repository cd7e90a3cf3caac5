package org.infixsearch.search;

import java.util.List;
import java.util.function.Consumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.infixsearch.compat.SupplierWeight;

/** Matches the even documents, and reports some of the calls that Lucene makes of it. */
final class ProbeQuery extends Query {
  enum Call {
    COST,
    GET,
    MATCHES
  }

  private final Consumer<Call> listener;
  private final List<Call> reported;

  ProbeQuery(Consumer<Call> listener, Call... reported) {
    this.listener = listener;
    this.reported = List.of(reported);
  }

  private void report(Call call) {
    if (reported.contains(call)) {
      listener.accept(call);
    }
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost) {
    return new SupplierWeight(this, boost) {
      @Override
      public ScorerSupplier scorerSupplier(LeafReaderContext leaf) {
        return new ScorerSupplier() {
          @Override
          public Scorer get(long leadCost) {
            report(Call.GET);
            return scorerOf(evenOf(leaf.reader().maxDoc()), mode);
          }

          @Override
          public long cost() {
            report(Call.COST);
            return leaf.reader().maxDoc();
          }
        };
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return false;
      }
    };
  }

  private TwoPhaseIterator evenOf(int documents) {
    return new TwoPhaseIterator(DocIdSetIterator.all(documents)) {
      @Override
      public boolean matches() {
        report(Call.MATCHES);
        return approximation.docID() % 2 == 0;
      }

      @Override
      public float matchCost() {
        return 1;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String field) {
    return "probe";
  }

  @Override
  public boolean equals(Object other) {
    return other == this;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
