package org.infixsearch.cli.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.TotalHitCountCollector;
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
final class SegmentHits {
  private final Weight weight;
  private final LeafReaderContext leaf;
  private final Queue<LineRun> unscored =
      new PriorityQueue<>(Comparator.comparingInt(LineRun::firstDoc));
  private int expectedDocs;
  private @Nullable Pass pass;

  SegmentHits(Weight weight, LeafReaderContext leaf) {
    this.weight = weight;
    this.leaf = leaf;
  }

  /** Registers a run. All runs must be registered before any is queried. */
  void expect(LineRun run) {
    unscored.add(run);
    expectedDocs += run.length();
  }

  /** Marks a run as done. The bit set is freed after the last one. */
  void release(LineRun run) {
    expectedDocs -= run.length();
    if (expectedDocs == 0) {
      pass = null;
    }
  }

  /** The hits in all expected runs if those are the whole segment, else -1. */
  int quickCount() throws IOException {
    if (expectedDocs != leaf.reader().numDocs()) {
      return -1;
    }
    TotalHitCountCollector counter = new TotalHitCountCollector();
    BulkScorer scorer = weight.bulkScorer(leaf);
    if (scorer != null) {
      scorer.score(counter.getLeafCollector(leaf), leaf.reader().getLiveDocs(), 0, NO_MORE_DOCS);
    }
    return counter.getTotalHits();
  }

  int count(LineRun run) throws IOException {
    return hitsThrough(run).cardinality(run.firstDoc(), run.endDoc());
  }

  /**
   * Returns the run's first hit (or non-hit, if {@code hit} is false) at or after {@code from}, or
   * the run's end if there is none.
   */
  int next(LineRun run, int from, boolean hit) throws IOException {
    FixedBitSet hits = hitsThrough(run);
    int doc = from;
    if (hit) {
      doc = from < run.endDoc() ? hits.nextSetBit(from, run.endDoc()) : NO_MORE_DOCS;
    } else {
      while (doc < run.endDoc() && hits.get(doc)) {
        doc++;
      }
    }
    return Math.min(doc, run.endDoc());
  }

  private FixedBitSet hitsThrough(LineRun run) throws IOException {
    if (pass == null) {
      pass = new Pass(weight.bulkScorer(leaf), new FixedBitSet(leaf.reader().maxDoc()));
    }
    while (!unscored.isEmpty() && unscored.element().firstDoc() <= run.firstDoc()) {
      pass.score(unscored.remove());
    }
    return pass.hits;
  }

  private static final class Pass implements LeafCollector {
    private final @Nullable BulkScorer scorer;
    private final FixedBitSet hits;
    private int nextPossibleHit;

    Pass(@Nullable BulkScorer scorer, FixedBitSet hits) {
      this.scorer = scorer;
      this.hits = hits;
    }

    void score(LineRun run) throws IOException {
      if (scorer != null && nextPossibleHit < run.endDoc()) {
        int from = Math.max(nextPossibleHit, run.firstDoc());
        nextPossibleHit = scorer.score(this, null, from, run.endDoc());
      }
    }

    @Override
    public void setScorer(Scorable unused) {}

    @Override
    public void collect(int doc) {
      hits.set(doc);
    }
  }
}
