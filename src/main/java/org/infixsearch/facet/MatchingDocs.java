package org.infixsearch.facet;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.compat.Overrides;

/**
 * Collects the hits of one search as bit sets. All of its threads share this one collector.
 *
 * @lucene.internal
 */
public final class MatchingDocs
    implements Collector, CollectorManager<MatchingDocs, List<MatchingDocs.Hits>> {
  /** The hits in a segment or, where threads share the segment, in one thread's part of it. */
  public record Hits(LeafReaderContext leaf, FixedBitSet docs)
      implements LeafCollector, Overrides.RangeCollector {
    @Override
    public void setScorer(Scorable scorer) {}

    @Override
    public void collect(int doc) {
      docs.set(doc);
    }

    @Override
    public void collectRange(int min, int max) {
      docs.set(min, max);
    }
  }

  private final Queue<Hits> all = new ConcurrentLinkedQueue<>();

  private MatchingDocs() {}

  /** Runs a search, and returns its hits. */
  public static List<Hits> of(IndexSearcher searcher, Query query) throws IOException {
    CollectorManager<MatchingDocs, List<Hits>> manager = new MatchingDocs();
    return searcher.search(query, manager);
  }

  @Override
  public MatchingDocs newCollector() {
    return this;
  }

  @Override
  public ScoreMode scoreMode() {
    return ScoreMode.COMPLETE_NO_SCORES;
  }

  @Override
  public LeafCollector getLeafCollector(LeafReaderContext leaf) {
    Hits hits = new Hits(leaf, new FixedBitSet(leaf.reader().maxDoc()));
    all.add(hits);
    return hits;
  }

  @Override
  public List<Hits> reduce(Collection<MatchingDocs> collectors) {
    return List.copyOf(all);
  }
}
