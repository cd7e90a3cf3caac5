package org.infixsearch.opensearch.queries;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoublePredicate;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionMatchQuery;
import org.apache.lucene.search.DoubleValuesSource;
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
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/**
 * The query that a {@code substring} field hands to OpenSearch. A timeout or a cancellation ends it
 * with OpenSearch's own exception. Left alone, the library would end the segment quietly, and
 * OpenSearch would take the hits so far for the whole answer and might cache them.
 *
 * <p>OpenSearch turns a {@link TimeExceededException} into {@code timed_out: true} only while it
 * collects hits. Earlier, while a scorer is being built, it fails the shard; and that is when the
 * query cache runs a filter to the end. So a second query, {@link Cacheable}, is the one that gets
 * cached, and a timeout that aborts the caching is caught here and thrown again at the first hit.
 * This query is not cacheable, so that no query around it is run early in the same way.
 *
 * @lucene.internal
 */
public final class SubstringFieldQuery extends Query {
  private final RequestBudget budget;
  private final CompiledQuery compiled;
  private final AtomicBoolean hasRun = new AtomicBoolean();

  public SubstringFieldQuery(CompiledQuery compiled, RequestBudget budget) {
    this.compiled = compiled;
    this.budget = budget;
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
      budget.reserveForOtherThreads(hasRun.getAndSet(true) ? 0 : compiled.ramBytesUsed());
      String note = budget.isProfiled() ? ProfileNote.of(compiled, searcher.getIndexReader()) : "";
      inner = searcher.createWeight(new Cacheable(note), scoreMode, boost);
    } catch (TimeExceededException timeout) {
      inner = timedOut(timeout, searcher);
    }
    return new ForwardingWeight(this, inner) {
      @Override
      protected Weight afterTimeout(TimeExceededException timeout) throws IOException {
        return timedOut(timeout, searcher);
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return false;
      }
    };
  }

  /** Returns a weight whose scorers throw {@code timeout} at the first document that they check. */
  private static Weight timedOut(TimeExceededException timeout, IndexSearcher searcher)
      throws IOException {
    DoublePredicate throwing =
        unused -> {
          throw timeout;
        };
    return new FunctionMatchQuery(DoubleValuesSource.constant(0), throwing)
        .createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 0);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(compiled.field())) {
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

  /**
   * Runs the library's query. A timeout throws, so nothing partial is ever kept, and this may be
   * cached whether or not the request has a timeout.
   */
  private final class Cacheable extends Query implements Accountable {
    private final SubstringFieldQuery outer = SubstringFieldQuery.this;
    private final String profileNote;

    Cacheable(String profileNote) {
      this.profileNote = profileNote;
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
      outer.visit(visitor);
    }

    @Override
    public String toString(String defaultField) {
      return outer.toString(defaultField) + profileNote;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cacheable that && outer.equals(that.outer);
    }

    @Override
    public int hashCode() {
      return 31 * classHash() + outer.hashCode();
    }
  }
}
