package org.infixsearch.cli.search;

import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.cli.index.LineRun;
import org.jspecify.annotations.Nullable;

/**
 * The hits in one segment, which can be read for each {@link LineRun} in any order.
 *
 * <p>A scorer only moves forward, and file order need not be document order. So hits are noted in a
 * bit set as the scorer passes them. It makes one pass, scores only the runs registered with {@link
 * #expect}, and advances only on demand.
 */
final class SegmentHits implements LeafCollector {
  private final Weight weight;
  private final LeafReaderContext leaf;
  private final Queue<LineRun> unscored =
      new PriorityQueue<>(Comparator.comparingInt(LineRun::firstDoc));
  private FixedBitSet hits = new FixedBitSet(0);
  private @Nullable BulkScorer scorer;
  private int nextPossibleHit;

  SegmentHits(Weight weight, LeafReaderContext leaf) {
    this.weight = weight;
    this.leaf = leaf;
  }

  /** Registers a run. All runs must be registered before any is queried. */
  void expect(LineRun run) {
    unscored.add(run);
  }

  /** The hits by document, which are complete for this run. */
  FixedBitSet through(LineRun run) throws IOException {
    if (hits.length() == 0) {
      hits = new FixedBitSet(leaf.reader().maxDoc());
      scorer = weight.bulkScorer(leaf);
    }
    while (!unscored.isEmpty() && unscored.element().firstDoc() <= run.firstDoc()) {
      LineRun next = unscored.remove();
      if (scorer != null && nextPossibleHit < next.endDoc()) {
        int from = Math.max(nextPossibleHit, next.firstDoc());
        nextPossibleHit = scorer.score(this, null, from, next.endDoc());
      }
    }
    scorer = unscored.isEmpty() ? null : scorer;
    return hits;
  }

  @Override
  public void setScorer(Scorable unused) {}

  @Override
  public void collect(int doc) {
    hits.set(doc);
  }
}
