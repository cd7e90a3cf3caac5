package org.infixsearch.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.Bits;
import org.infixsearch.compat.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * Hands the hits in a range of documents, as one stream, to a collector that takes all hits and no
 * scores. If it only counts them, they are counted a block at a time, from the tree where that can
 * tell. No block outside the range is read.
 */
final class BlockBulkScorer extends BulkScorer {
  private final BlockIterator docs;
  private final TwoPhaseIterator checks;
  private final ConstantScore scorable;

  BlockBulkScorer(BlockIterator docs, float score) {
    this.docs = docs;
    checks = docs.twoPhase(0);
    scorable = new ConstantScore(score);
  }

  private static final class ConstantScore extends Scorable
      implements Overrides.PositionedScorable {
    private final float score;

    private int doc = -1;

    ConstantScore(float score) {
      this.score = score;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public float score() {
      return score;
    }
  }

  @Override
  public int score(LeafCollector collector, @Nullable Bits live, int min, int max)
      throws IOException {
    collector.setScorer(scorable);

    if (docs.docID() < min) {
      docs.advance(min);
    }
    if (docs.docID() < max) {
      collector.collect(new Hits(max, live));
    }
    return Math.max(max, docs.docID());
  }

  @Override
  public long cost() {
    return docs.cost();
  }

  private final class Hits extends DocIdStream implements Overrides.PartialStream {
    private final int max;
    private final @Nullable Bits live;

    Hits(int max, @Nullable Bits live) {
      this.max = max;
      this.live = live;
    }

    /** Consumes the next hit before {@code upTo} and returns it, or {@code NO_MORE_DOCS}. */
    private int next(int upTo) throws IOException {
      for (int doc = docs.docID(); doc < Math.min(upTo, max); doc = docs.docID()) {
        docs.readAhead(max);
        boolean isHit = (live == null || live.get(doc)) && checks.matches();
        docs.nextDoc();
        if (isHit) {
          return doc;
        }
      }
      return NO_MORE_DOCS;
    }

    @Override
    public void forEach(CheckedIntConsumer<IOException> consumer) throws IOException {
      forEach(max, consumer);
    }

    @Override
    public void forEach(int upTo, CheckedIntConsumer<IOException> consumer) throws IOException {
      for (int doc = next(upTo); doc != NO_MORE_DOCS; doc = next(upTo)) {
        scorable.doc = doc;
        consumer.accept(doc);
      }
    }

    @Override
    public int count() throws IOException {
      return count(max);
    }

    @Override
    public int count(int upTo) throws IOException {
      int count = 0;
      while (docs.docID() < Math.min(upTo, max)) {
        docs.readAhead(max);
        count += docs.countInBlock(Math.min(upTo, max), live);
      }
      return count;
    }

    @Override
    public int intoArray(int upTo, int[] array) {
      try {
        int count = 0;
        for (int doc; count < array.length && (doc = next(upTo)) != NO_MORE_DOCS; ) {
          array[count++] = doc;
        }
        return count;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public boolean mayHaveRemaining() {
      return docs.docID() < max;
    }
  }
}
