package org.infixsearch.search;

import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;

/**
 * A collector that needs no scores, and that all threads of a search share.
 *
 * @lucene.internal
 */
public interface SharedCollector extends CollectorManager<Collector, Boolean> {
  /** Takes the hits in a segment or, where threads share the segment, in one thread's part. */
  interface Leaf extends LeafCollector {
    @Override
    default void setScorer(Scorable scorer) {}
  }

  /** Returns what takes the hits of a segment. Any thread may call this. */
  Leaf forLeaf(LeafReaderContext leaf) throws IOException;

  @Override
  default Collector newCollector() {
    return new Collector() {
      @Override
      public LeafCollector getLeafCollector(LeafReaderContext leaf) throws IOException {
        return forLeaf(leaf);
      }

      @Override
      public ScoreMode scoreMode() {
        return ScoreMode.COMPLETE_NO_SCORES;
      }
    };
  }

  @Override
  default Boolean reduce(Collection<Collector> collectors) {
    return true;
  }
}
