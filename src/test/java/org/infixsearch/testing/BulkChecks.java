package org.infixsearch.testing;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.compat.Overrides;

/**
 * Checks the ways in which Lucene takes many hits at once, against the hits that a leaf should
 * have.
 */
public record BulkChecks(Random random, String message, LeafReaderContext leaf, BitSet expected) {
  /** Scores windows of random sizes, and consumes their streams in random ways. */
  void assertStreams(Weight weight) throws IOException {
    BulkScorer scorer = weight.bulkScorer(leaf);
    int maxDoc = leaf.reader().maxDoc();
    int stride = 1 << random.nextInt(16);
    for (int min = 0; scorer != null && min < maxDoc; ) {
      int max = Math.min(maxDoc, min + 1 + random.nextInt(stride));
      Consumer consumer = new Consumer(min, max);
      Bits live = leaf.reader().getLiveDocs();
      int next =
          scorer.score(consumer, random.nextBoolean() ? live : liveWithin(min, max), min, max);
      consumer.assertNext(max, List.of());
      assertTrue(
          message,
          next >= max && expected.get(max, Math.max(max, Math.min(next, maxDoc))).isEmpty());
      min = max + random.nextInt(2) * random.nextInt(stride);
    }
  }

  /** Accepts nothing outside one window, like what Lucene 10.6 passes for a MUST_NOT clause. */
  private Bits liveWithin(int min, int max) {
    Bits live = leaf.reader().getLiveDocs();
    FixedBitSet accepted = new FixedBitSet(leaf.reader().maxDoc());
    for (int doc = min; doc < max; doc++) {
      if (live == null || live.get(doc)) {
        accepted.set(doc);
      }
    }
    return accepted;
  }

  private final class Consumer implements LeafCollector {
    private final int max;
    private int from;

    Consumer(int min, int max) {
      from = min;
      this.max = max;
    }

    void assertNext(int upTo, List<Integer> docs) {
      assertEquals(
          message, expected.get(from, upTo).stream().mapToObj(doc -> doc + from).toList(), docs);
      from = upTo;
    }

    @Override
    public void setScorer(Scorable scorer) {}

    @Override
    public void collect(int doc) {
      assertNext(doc + 1, List.of(doc));
    }

    @Override
    public void collect(DocIdStream whole) throws IOException {
      if (!(whole instanceof Overrides.PartialStream stream)) {
        whole.forEach(this::collect);
        return;
      }
      if (random.nextInt(4) == 0) {
        assertEquals(message, expected.get(from, max).cardinality(), whole.count());
        from = max;
      }
      while (from < max) {
        int upTo = random.nextBoolean() ? max : from + 1 + random.nextInt(max - from);
        List<Integer> docs = new ArrayList<>();
        int way = random.nextInt(3);
        if (way == 0) {
          assertEquals(message, expected.get(from, upTo).cardinality(), stream.count(upTo));
          from = upTo;
          continue;
        }
        if (way == 1) {
          stream.forEach(upTo, docs::add);
        } else {
          int[] some = new int[1 + random.nextInt(20)];
          for (int count; (count = stream.intoArray(upTo, some)) > 0; ) {
            Arrays.stream(some, 0, count).forEach(docs::add);
          }
        }
        assertNext(upTo, docs);
        assertTrue(message, stream.mayHaveRemaining() || expected.get(from, max).isEmpty());
      }
    }
  }

  /** Loads windows into bit sets, and asks for the run at the start of each. */
  void assertWindows(Weight weight) throws IOException {
    ScorerSupplier supplier = weight.scorerSupplier(leaf);
    if (supplier == null) {
      return;
    }
    int maxDoc = leaf.reader().maxDoc();
    Scorer scorer =
        supplier.get(random.nextBoolean() ? supplier.cost() : random.nextInt(2 * maxDoc));
    TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
    DocIdSetIterator docs = twoPhase == null ? scorer.iterator() : twoPhase.approximation();
    if (!((twoPhase == null ? docs : twoPhase) instanceof Overrides.BulkIterator bulk)) {
      return;
    }
    Bits live = leaf.reader().getLiveDocs();
    int size = 1 << random.nextInt(13);
    for (int min = 0; min < maxDoc; min += size * (1 + random.nextInt(2))) {
      int max = Math.min(maxDoc, min + size);
      if (docs.docID() < min) {
        docs.advance(min);
      }
      int runEnd = docs.docID() >= maxDoc ? 0 : bulk.docIDRunEnd();
      for (int doc = docs.docID(); doc < runEnd; doc++) {
        assertTrue(message, expected.get(doc) || (live != null && !live.get(doc)));
      }
      FixedBitSet window = new FixedBitSet(size);
      bulk.intoBitSet(max, window, min);
      for (int doc = min; live != null && doc < max; doc++) {
        if (!live.get(doc)) {
          window.clear(doc - min);
        }
      }

      assertEquals(message, expected.get(min, max), BitSet.valueOf(window.getBits()));
    }
  }
}
