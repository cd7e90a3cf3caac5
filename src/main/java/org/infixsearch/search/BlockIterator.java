package org.infixsearch.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.lucene.search.AbstractDocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.codec.Block;
import org.infixsearch.codec.BlockReader;
import org.infixsearch.tree.reader.BitSetPool;
import org.infixsearch.tree.reader.EntrySet;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a segment's hits, or candidates for hits, searching each block only when it gets
 * there: a search that has enough hits never touches the other trees.
 *
 * <p>In a conjunction, the clause with the fewest hits <em>leads</em>. When another clause leads,
 * listing a block's hits may cost more than checking the few documents that clause asks about. If
 * so they are checked; but should there be more of them than expected, so that checking has cost as
 * much as listing would, the block is listed after all.
 */
final class BlockIterator extends AbstractDocIdSetIterator {
  /** How many verdicts on repeated text are remembered. */
  private static final int VERDICTS = 256;

  private final SegmentSearch segment;
  private final List<Block> blocks;
  private final double leadDensity;
  private final LongSupplier cost;
  private final BitSetPool pool = new BitSetPool();

  private int index = -1;
  private @Nullable BlockSearch search;
  private BlockHits hits = BlockHits.NONE;
  private int entry;

  /** The hits as a bit set, if they are one and the block's documents are consecutive. */
  private @Nullable FixedBitSet denseBits;

  /** How many more documents to check before the block is listed; negative once it has been. */
  private long checksLeft;

  /**
   * A cache of check results by text id, for repeated lines. A slot holds twice the id, plus one if
   * the text matched; -1 if it is empty.
   */
  private long @Nullable [] verdicts;

  /**
   * Makes an iterator.
   *
   * @param leadDensity the share of all documents that a leading clause has, or 1 if none leads
   * @param cost asked only if Lucene asks, since it may look at every block
   */
  BlockIterator(SegmentSearch segment, double leadDensity, LongSupplier cost) {
    this.segment = segment;
    this.leadDensity = leadDensity;
    this.cost = cost;
    blocks = segment.values().blocks();
  }

  @Override
  public int nextDoc() throws IOException {
    if (denseBits != null && entry + 1 < denseBits.length()) {
      int next = denseBits.nextSetBit(entry + 1);
      if (next != NO_MORE_DOCS) {
        doc += next - entry;
        entry = next;
        return doc;
      }
    }
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    try {
      return seek(target);
    } catch (Deadline.Expired e) {
      abandon();
      doc = NO_MORE_DOCS;
      return doc;
    }
  }

  /** Makes the current document the last. */
  private void abandon() {
    search = null;
    denseBits = null;
    index = blocks.size();
  }

  private int seek(int target) throws IOException {
    while (true) {
      if (search != null) {
        if (checksLeft == 0) {
          findHits(search);
        }
        BlockReader reader = search.reader();
        entry = reader.entryFrom(entry, target);
        EntrySet entries = hits.entries();
        int next = entries == null ? entry : entries.next(entry);
        if (next < reader.block().entries()) {
          entry = next;
          doc = reader.doc(next);
          return doc;
        }
      }
      denseBits = null;
      index =
          segment.nextBlock(segment.values().blockFrom(Math.min(index + 1, blocks.size()), target));
      if (index == blocks.size()) {
        search = null;
        doc = NO_MORE_DOCS;
        return doc;
      }
      enter(segment.block(index));
    }
  }

  private void enter(BlockSearch block) throws IOException {
    search = block;
    entry = 0;
    hits = BlockHits.UNCHECKED;
    checksLeft = leadDensity < 1 ? block.checksWorthHits(leadDensity) : 0;
    if (verdicts != null) {
      Arrays.fill(verdicts, -1);
    }
  }

  private void findHits(BlockSearch block) throws IOException {
    checksLeft = -1;
    pool.reclaim();
    hits = block.hits(pool);
    EntrySet entries = hits.entries();
    denseBits = entries != null && block.reader().block().isDense() ? entries.bits() : null;
  }

  @Override
  public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    while (doc < upTo) {
      intoBitSetFromBlock(upTo, bitSet, offset);
    }
  }

  /** Adds the current document, or if it can, all that the block has before {@code upTo}. */
  private void intoBitSetFromBlock(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    if (denseBits == null) {
      bitSet.set(doc - offset);
      nextDoc();
      return;
    }
    int end = Math.min(upTo, blocks.get(index).lastDoc() + 1);
    FixedBitSet.orRange(
        denseBits,
        entry,
        bitSet,
        doc - offset,
        Math.min(end - offset, bitSet.length()) - (doc - offset));
    advance(end);
  }

  @Override
  public long cost() {
    return cost.getAsLong();
  }

  /** Returns a view that checks those of this iterator's documents that need it. */
  TwoPhaseIterator checked(float matchCost) {
    return new TwoPhaseIterator(this) {
      @Override
      public boolean matches() throws IOException {
        try {
          return hits.isCertain(entry) || check();
        } catch (Deadline.Expired e) {
          abandon();
          return false;
        }
      }

      @Override
      public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
        while (doc < upTo) {
          if (hits.areAllCertain()) {
            intoBitSetFromBlock(upTo, bitSet, offset);
            continue;
          }
          if (matches()) {
            bitSet.set(doc - offset);
          }
          nextDoc();
        }
      }

      @Override
      public float matchCost() {
        return matchCost;
      }
    };
  }

  private boolean check() throws IOException {
    if (search == null) {
      throw new IllegalStateException("not on a document: " + doc);
    }
    checksLeft -= checksLeft > 0 ? 1 : 0;
    BlockReader reader = search.reader();
    if (!reader.hasRepeats()) {
      return segment.threadState().check(reader.text(entry));
    }
    if (verdicts == null) {
      verdicts = new long[VERDICTS];
      Arrays.fill(verdicts, -1);
    }
    int id = reader.textId(entry);
    int slot = id % VERDICTS;
    if (verdicts[slot] >> 1 != id) {
      verdicts[slot] = 2L * id + (segment.threadState().check(reader.text(entry)) ? 1 : 0);
    }
    return (verdicts[slot] & 1) != 0;
  }
}
