package org.infixsearch.search;

import java.io.IOException;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.codec.block.Block;
import org.infixsearch.compat.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a segment's hits, or candidates for hits, searching each block only when it gets
 * there: a search that has enough hits never touches the other trees.
 *
 * <p>As the first phase of a {@link #twoPhase} iterator it goes further. It stops at the first
 * document of each block, as a <em>placeholder</em>, and searches the block only if it is asked
 * about that document or one after it. So beside a time range, or in a partition of the segment,
 * the blocks outside are not read, unless Lucene itself asks about a window of 4,096 documents that
 * reaches into the next.
 */
final class BlockIterator extends DocIdSetIterator implements Overrides.BulkIterator {
  private final SegmentSearch segment;
  private final List<Block> blocks;
  private final BlockCursor cursor;
  private final LongSupplier cost;

  private boolean hasPlaceholders;
  private boolean onPlaceholder;
  private int index = -1;
  private int blockEnd;
  private int doc = -1;

  /**
   * Makes an iterator. By itself it suits only a plan whose candidates are all hits.
   *
   * @param shareAsked the share of all documents that a leading clause has, or 1 if none leads
   */
  BlockIterator(SegmentSearch segment, double shareAsked, LongSupplier cost) {
    this.segment = segment;
    this.cost = cost;
    blocks = segment.values().blocks();
    cursor = new BlockCursor(segment, shareAsked);
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    try {
      doc = seek(target);
    } catch (Deadline.Expired e) {
      abandon();
      doc = NO_MORE_DOCS;
    }
    return doc;
  }

  /** Makes the current document the last. */
  private void abandon() {
    index = blocks.size();
    blockEnd = 0;
  }

  private int seek(int target) throws IOException {
    onPlaceholder = false;
    while (true) {
      int next = target < blockEnd ? cursor.advance(target) : NO_MORE_DOCS;
      if (next != NO_MORE_DOCS) {
        return next;
      }
      index = segment.values().blockFrom(Math.min(index + 1, blocks.size()), target);
      if (index == blocks.size()) {
        abandon();
        return NO_MORE_DOCS;
      }
      Block block = blocks.get(index);
      cursor.moveTo(index);
      blockEnd = block.lastDoc() + 1;
      if (hasPlaceholders && target <= block.firstDoc()) {
        onPlaceholder = true;
        return block.firstDoc();
      }
    }
  }

  /** At the start of a block, says that all blocks before {@code endDoc} are going to be read. */
  void readAhead(int endDoc) throws IOException {
    if (onPlaceholder) {
      segment.readAhead(index, endDoc);
    }
  }

  /** Counts the live hits that the block has left before {@code upTo}, and moves past them. */
  int countInBlock(int upTo, @Nullable Bits live) throws IOException {
    int end = Math.min(upTo, blockEnd);
    int count = cursor.count(doc, end, live);
    advance(end);
    return count;
  }

  @Override
  public int docIDRunEnd() {
    return doc + Math.max(1, knownRun());
  }

  private int knownRun() {
    return onPlaceholder || doc < 0 || doc >= blockEnd ? 0 : cursor.runLength();
  }

  @Override
  public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    while (doc < upTo) {
      if (!tryCopyHits(upTo, bitSet, offset)) {
        bitSet.set(doc - offset);
        nextDoc();
      }
    }
  }

  /** Adds all hits that the block has before {@code upTo} and moves past them, if that is quick. */
  private boolean tryCopyHits(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    int end = Math.min(upTo, blockEnd);
    if (onPlaceholder || doc >= end || !cursor.tryCopyHits(end - doc, bitSet, doc - offset)) {
      return false;
    }
    advance(end);
    return true;
  }

  @Override
  public long cost() {
    return cost.getAsLong();
  }

  /** Makes this the first phase of an iterator that checks those of its documents that need it. */
  TwoPhaseIterator twoPhase(float matchCost) {
    hasPlaceholders = true;
    return new SecondPhase(matchCost);
  }

  private final class SecondPhase extends TwoPhaseIterator implements Overrides.BulkIterator {
    private final float matchCost;

    SecondPhase(float matchCost) {
      super(BlockIterator.this);
      this.matchCost = matchCost;
    }

    @Override
    public boolean matches() throws IOException {
      try {
        return (!onPlaceholder || cursor.advance(doc) == doc) && cursor.matches();
      } catch (Deadline.Expired e) {
        abandon();
        return false;
      }
    }

    @Override
    public int docIDRunEnd() {
      return doc + knownRun();
    }

    @Override
    public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
      while (doc < upTo) {
        if (!tryCopyHits(upTo, bitSet, offset)) {
          if (matches()) {
            bitSet.set(doc - offset);
          }
          nextDoc();
        }
      }
    }

    @Override
    public float matchCost() {
      return matchCost;
    }
  }
}
