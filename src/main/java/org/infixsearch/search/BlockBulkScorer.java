package org.infixsearch.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.util.Bits;
import org.infixsearch.codec.block.Block;
import org.infixsearch.compat.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * Hands the hits in a range of documents, as one stream, to a collector that takes all hits and no
 * scores. If it only counts them, they are counted a block at a time, from the tree where that can
 * tell. No block outside the range is read.
 */
final class BlockBulkScorer extends BulkScorer {
  private final SegmentSearch segment;
  private final List<Block> blocks;
  private final BlockCursor cursor;

  private final ConstantScore scorable;

  BlockBulkScorer(SegmentSearch segment, float score) {
    this.segment = segment;
    blocks = segment.values().blocks();
    cursor = new BlockCursor(segment, 1);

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

    Hits hits = new Hits(min, max, live);
    if (hits.mayHaveRemaining()) {
      collector.collect(hits);
    }
    int next = Math.max(max, hits.from);
    return !blocks.isEmpty() && next <= blocks.getLast().lastDoc() ? next : NO_MORE_DOCS;
  }

  @Override
  public long cost() {
    return segment.values().cost();
  }

  private final class Hits extends DocIdStream implements Overrides.PartialStream {
    private final int max;
    private final @Nullable Bits live;

    /** All hits before this document have been consumed. */
    private int from;

    private int index;

    Hits(int min, int max, @Nullable Bits live) {
      from = min;
      this.max = max;
      this.live = live;
      index = segment.values().blockFrom(0, min);
    }

    /**
     * Moves to the next <em>part</em>: the documents before {@code upTo} that are left of one
     * block. Returns where it ends, or -1 if there is none.
     */
    private int nextPart(int upTo) throws IOException {
      while (index < blocks.size() && blocks.get(index).lastDoc() < from) {
        index++;
      }
      if (index == blocks.size()) {
        return -1;
      }
      Block block = blocks.get(index);
      from = Math.max(from, block.firstDoc());
      int end = Math.min(Math.min(upTo, max), block.lastDoc() + 1);
      if (from >= end) {
        return -1;
      }
      segment.readAhead(index, max);
      cursor.moveTo(index);
      return end;
    }

    /** Consumes the next hit before {@code upTo} and returns it, or {@code NO_MORE_DOCS}. */
    private int next(int upTo) throws IOException {
      for (int end = nextPart(upTo); end >= 0; end = nextPart(upTo)) {
        int doc = nextInPart(end);
        if (doc != NO_MORE_DOCS) {
          return doc;
        }
      }
      return NO_MORE_DOCS;
    }

    private int nextInPart(int end) throws IOException {
      int doc = cursor.advance(from);
      for (; doc < end; doc = cursor.advance(doc + 1)) {
        if ((live == null || live.get(doc)) && cursor.matches()) {
          from = doc + 1;
          return doc;
        }
      }
      from = Math.min(doc, blocks.get(index).lastDoc() + 1);
      return NO_MORE_DOCS;
    }

    @Override
    public void forEach(CheckedIntConsumer<IOException> consumer) throws IOException {
      forEach(max, consumer);
    }

    @Override
    public void forEach(int upTo, CheckedIntConsumer<IOException> consumer) throws IOException {
      for (int end = nextPart(upTo); end >= 0; end = nextPart(upTo)) {
        for (int doc = nextInPart(end); doc != NO_MORE_DOCS; doc = nextInPart(end)) {
          scorable.doc = doc;
          consumer.accept(doc);
        }
      }
    }

    @Override
    public int count() throws IOException {
      return count(max);
    }

    @Override
    public int count(int upTo) throws IOException {
      int count = 0;
      for (int end = nextPart(upTo); end >= 0; end = nextPart(upTo)) {
        count += cursor.count(from, end, live);
        from = end;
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
      return from < max && index < blocks.size();
    }
  }
}
