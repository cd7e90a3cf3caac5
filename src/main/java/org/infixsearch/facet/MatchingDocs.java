package org.infixsearch.facet;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.compat.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * Collects a search's hits as a bit set for each leaf that has any.
 *
 * @lucene.internal
 */
public final class MatchingDocs
    implements CollectorManager<MatchingDocs.Slice, Map<LeafReaderContext, FixedBitSet>> {
  /** Makes a manager for one search. */
  public MatchingDocs() {}

  @Override
  public Slice newCollector() {
    return new Slice();
  }

  @Override
  public Map<LeafReaderContext, FixedBitSet> reduce(Collection<Slice> slices) {
    Map<LeafReaderContext, FixedBitSet> all = new LinkedHashMap<>();
    for (Slice slice : slices) {
      // Threads may have shared a leaf.
      slice.leaves.forEach(
          (leaf, docs) ->
              all.merge(
                  leaf,
                  docs,
                  (some, more) -> {
                    some.or(more);
                    return some;
                  }));
    }
    return all;
  }

  /** The hits of one thread. */
  public static final class Slice implements Collector {
    private final Map<LeafReaderContext, FixedBitSet> leaves = new LinkedHashMap<>();

    private Slice() {}

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }

    @Override
    public LeafCollector getLeafCollector(LeafReaderContext leaf) {
      return new Leaf(leaf);
    }

    private final class Leaf implements LeafCollector, Overrides.RangeCollector {
      private final LeafReaderContext leaf;
      private @Nullable FixedBitSet docs;

      Leaf(LeafReaderContext leaf) {
        this.leaf = leaf;
      }

      private FixedBitSet docs() {
        if (docs == null) {
          docs = leaves.computeIfAbsent(leaf, unseen -> new FixedBitSet(leaf.reader().maxDoc()));
        }
        return docs;
      }

      @Override
      public void setScorer(Scorable scorer) {}

      @Override
      public void collect(int doc) {
        docs().set(doc);
      }

      @Override
      public void collectRange(int min, int max) {
        docs().set(min, max);
      }
    }
  }
}
