package org.infixsearch.opensearch;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.infixsearch.SubstringStats;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.IdFieldMapper;
import org.opensearch.search.internal.ContextIndexSearcher;
import org.opensearch.search.query.QueryPhase.TimeExceededException;

/**
 * Runs a {@link Search} so that a timeout or a cancellation ends it with OpenSearch's own
 * exception.
 *
 * <p>Left alone, the library would end the segment quietly, and OpenSearch would take the hits so
 * far for the whole answer and might cache them. With an exception nothing partial is ever kept, so
 * this query is cacheable whether or not the request has a timeout.
 */
final class InterruptibleQuery extends Query {
  private final Search search;
  private final String profileNote;

  private InterruptibleQuery(Search search, String profileNote) {
    this.search = search;
    this.profileNote = profileNote;
  }

  static InterruptibleQuery of(Search search, IndexSearcher searcher) throws IOException {
    boolean profiled = searcher instanceof ContextIndexSearcher s && s.getProfiler() != null;
    return new InterruptibleQuery(
        search, profiled ? " [answered by " + way(search, searcher.getIndexReader()) + "]" : "");
  }

  private static String way(Search search, IndexReader reader) throws IOException {
    if (!search.usesTree()) {
      return "scan";
    }
    SubstringStats stats = SubstringStats.of(reader, search.field());
    if (stats.documentsScanned() == 0) {
      return "suffix trees";
    }
    return stats.documentsInTrees() == 0 ? "scan" : "suffix trees and scan";
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    IndexSearcher throwing = new IndexSearcher(searcher.getTopReaderContext());
    throwing.setQueryCache(null);
    QueryTimeout timeout = searcher.getTimeout();
    if (timeout != null) {
      throwing.setTimeout(
          () -> {
            if (timeout.shouldExit()) {
              throwReasonToExit(searcher);
            }
            return false;
          });
    }
    Weight weight = throwing.createWeight(throwing.rewrite(search.query()), scoreMode, boost);
    return new FilterWeight(this, weight) {
      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return !search.dependsOnWholeShard() && DocValues.isCacheable(leaf, search.field());
      }
    };
  }

  /**
   * The searcher's timeout says that the search is over but not why. Its reader does: opening any
   * terms throws the timeout or the cancellation. A reader without that check can only time out.
   */
  private static void throwReasonToExit(IndexSearcher searcher) {
    try {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        Terms.getTerms(leaf.reader(), IdFieldMapper.NAME).iterator();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new TimeExceededException();
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(search.field())) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(String defaultField) {
    return search.query().toString(defaultField) + profileNote;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InterruptibleQuery that && search.query().equals(that.search.query());
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + search.query().hashCode();
  }
}
