package org.infixsearch.opensearch.queries;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.infixsearch.opensearch.budget.RequestBudget;
import org.infixsearch.opensearch.budget.RequestSearcher;
import org.infixsearch.opensearch.compat.ForwardingWeight;
import org.jspecify.annotations.Nullable;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/**
 * The query that a {@code substring} field hands to OpenSearch. It runs an {@link
 * InterruptibleQuery}, and sees to it that a timeout is reported as one.
 *
 * <p>OpenSearch turns a {@link TimeExceededException} into {@code timed_out: true} only while it
 * collects hits. Earlier, while a scorer is being built, it fails the shard; and that is when the
 * query cache runs a filter to the end. So the query inside is the one that gets cached, and a
 * timeout that aborts the caching is caught here and thrown again at the first hit. This query is
 * not cacheable, so that no query around it is run early in the same way.
 *
 * @lucene.internal
 */
public final class SubstringFieldQuery extends Query {
  /** A visitor that is always shown this query itself, and never the terms that it stands for. */
  public abstract static class Visitor extends QueryVisitor {}

  private final RequestBudget budget;
  private final CompiledQuery compiled;
  private final AtomicBoolean hasRun = new AtomicBoolean();

  /** What the percolator is shown when it stores this query, or null if it has no terms to show. */
  private final @Nullable Query asTerms;

  private SubstringFieldQuery(
      CompiledQuery compiled, @Nullable Query asTerms, RequestBudget budget) {
    this.compiled = compiled;
    this.asTerms = asTerms;
    this.budget = budget;
  }

  public static SubstringFieldQuery of(CompiledQuery compiled, RequestBudget budget) {
    return new SubstringFieldQuery(compiled, null, budget);
  }

  /** Returns this query, with a query for the same values as terms to show to visitors. */
  public SubstringFieldQuery showing(Query terms) {
    return new SubstringFieldQuery(compiled, terms, budget);
  }

  public CompiledQuery compiled() {
    return compiled;
  }

  /** Returns the budget of the request that this query is part of. */
  public RequestBudget budget() {
    return budget;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Weight inner;
    try {
      RequestSearcher.checkTimeout(searcher);
      // With `explain`, a weight is made again for each hit, and on one thread.
      long bytes = compiled.ramBytesUsed();
      budget.reserveForOtherThreads(hasRun.getAndSet(true) ? 0 : bytes);
      inner =
          searcher.createWeight(
              InterruptibleQuery.of(compiled, searcher, budget), scoreMode, boost);
    } catch (TimeExceededException timeout) {
      return timedOut(timeout);
    }
    return new ForwardingWeight(this, inner) {
      @Override
      protected Weight afterTimeout(TimeExceededException timeout) {
        return timedOut(timeout);
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return false;
      }
    };
  }

  /** Returns a weight whose scorers throw {@code timeout} when they are first moved. */
  private Weight timedOut(TimeExceededException timeout) {
    DocIdSetIterator throwing =
        new DocIdSetIterator() {
          @Override
          public int docID() {
            return -1;
          }

          @Override
          public int nextDoc() {
            throw timeout;
          }

          @Override
          public int advance(int target) {
            throw timeout;
          }

          @Override
          public long cost() {
            return 1;
          }
        };
    return ForwardingWeight.constant(this, throwing);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (asTerms != null && !(visitor instanceof Visitor)) {
      asTerms.visit(visitor);
    } else if (visitor.acceptField(compiled.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return compiled.query().toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringFieldQuery that
        && compiled.query().equals(that.compiled.query());
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + compiled.query().hashCode();
  }
}
