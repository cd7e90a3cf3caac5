package org.infixsearch.opensearch.queries;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.infixsearch.opensearch.budget.RequestBudget;
import org.infixsearch.opensearch.budget.RequestSearcher;
import org.infixsearch.opensearch.compat.ForwardingWeight;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link CompiledQuery} so that a timeout or a cancellation ends it with OpenSearch's own
 * exception.
 *
 * <p>Left alone, the library would end the segment quietly, and OpenSearch would take the hits so
 * far for the whole answer and might cache them. With an exception nothing partial is ever kept, so
 * this query is cacheable whether or not the request has a timeout.
 */
final class InterruptibleQuery extends Query implements Accountable {
  private final CompiledQuery compiled;
  private final RequestBudget budget;
  private final String profileNote;

  private InterruptibleQuery(CompiledQuery compiled, RequestBudget budget, String profileNote) {
    this.compiled = compiled;
    this.budget = budget;
    this.profileNote = profileNote;
  }

  static InterruptibleQuery of(CompiledQuery compiled, IndexSearcher searcher, RequestBudget budget)
      throws IOException {
    return new InterruptibleQuery(
        compiled,
        budget,
        budget.isProfiled() ? ProfileNote.of(compiled, searcher.getIndexReader()) : "");
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    IndexSearcher throwing = new RequestSearcher(searcher, budget);
    Weight weight = throwing.createWeight(throwing.rewrite(compiled.query()), scoreMode, boost);
    return new ForwardingWeight(this, weight) {
      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return !compiled.dependsOnWholeShard() && DocValues.isCacheable(leaf, compiled.field());
      }
    };
  }

  /** The query cache keeps this query, and counts this against its own limit. */
  @Override
  public long ramBytesUsed() {
    return compiled.ramBytesUsed();
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(compiled.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return compiled.query().toString(defaultField) + profileNote;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InterruptibleQuery that
        && compiled.query().equals(that.compiled.query());
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + compiled.query().hashCode();
  }
}
