package org.infixsearch.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.compat.LuceneMinor;
import org.infixsearch.tree.reader.EntrySet;
import org.jspecify.annotations.Nullable;

/**
 * Moves through the hits, or candidates for hits, of one block at a time. It reads nothing of a
 * block until it is asked about it.
 *
 * <p>In a conjunction, the clause with the fewest hits <em>leads</em>. When another clause leads,
 * listing a block's hits may cost more than checking the few documents that clause asks about. If
 * so they are checked; but should there be more of them than expected, so that checking has cost as
 * much as listing would, the block is listed after all.
 */
final class BlockCursor {
  /** The share of documents that a cursor is asked about, where the leading clause has not said. */
  static final double UNKNOWN_SHARE = 0;

  private final SegmentSearch segment;
  private final double shareAsked;

  private int index = -1;
  private boolean opened;

  /** Null until the block is opened, and after that if its filter has ruled it out. */
  private @Nullable BlockSearch search;

  private BlockHits hits = BlockHits.NONE;
  private int firstDoc;
  private int entry;

  /** The candidates as a bit set, if they are one and the block's documents are consecutive. */
  private @Nullable FixedBitSet denseBits;

  /** How many more documents to check before the block is listed; negative once it has been. */
  private long checksLeft;

  /**
   * Makes a cursor that expects to be asked about this share of the documents: 1 if no other clause
   * leads.
   */
  BlockCursor(SegmentSearch segment, double shareAsked) {
    this.segment = segment;
    this.shareAsked = shareAsked;
  }

  /** Moves to the start of a block, unless it is in that one. */
  void moveTo(int block) {
    if (block != index) {
      index = block;
      opened = false;
      search = null;
      denseBits = null;
      hits = BlockHits.NONE;
      entry = 0;
    }
  }

  private @Nullable BlockSearch open() throws IOException {
    if (!opened) {
      search = segment.open(index);
      if (search != null) {
        hits = BlockHits.UNCHECKED;
        firstDoc = search.reader().block().firstDoc();
        checksLeft = shareAsked < 1 ? search.checksWorthHits(shareAsked) : 0;
      }
      opened = true;
    }
    return search;
  }

  /**
   * Moves to the block's first candidate from {@code target} on, and returns it or {@code
   * NO_MORE_DOCS}.
   */
  int advance(int target) throws IOException {
    FixedBitSet bits = denseBits;
    if (bits == null) {
      return seek(target);
    }
    int from = Math.max(entry, target - firstDoc);
    int next = from < bits.length() ? bits.nextSetBit(from) : NO_MORE_DOCS;
    if (next == NO_MORE_DOCS) {
      return next;
    }
    entry = next;
    return firstDoc + next;
  }

  private int seek(int target) throws IOException {
    BlockSearch block = open();
    if (block == null) {
      return NO_MORE_DOCS;
    }
    if (checksLeft == 0) {
      list(block);
    }
    BlockReader reader = block.reader();
    entry = reader.entryFrom(entry, target);
    EntrySet entries = hits.entries();
    int next = entries == null ? entry : entries.next(entry);
    if (next >= reader.block().entries()) {
      return NO_MORE_DOCS;
    }
    entry = next;
    return reader.docFrom(next, target);
  }

  private void list(BlockSearch block) throws IOException {
    hits = block.hits();
    checksLeft = -1;
    EntrySet entries = hits.entries();
    denseBits = entries != null && block.reader().block().isDense() ? entries.bits() : null;
  }

  /** Tells whether the current candidate is a hit. */
  boolean matches() throws IOException {
    return hits.isCertain(entry) || check(entry);
  }

  /**
   * Returns {@link #denseBits} if every candidate is a certain hit, or else null. Bit i is document
   * {@code firstDoc + i}.
   */
  private @Nullable FixedBitSet certainBits() {
    return hits.areAllCertain() ? denseBits : null;
  }

  /** Returns how many documents in a row, from the current candidate on, are known to be hits. */
  int runLength() {
    FixedBitSet bits = certainBits();
    if (bits == null) {
      return hits.isCertain(entry) ? 1 : 0;
    }
    return LuceneMinor.runEnd(bits, entry) - entry;
  }

  /**
   * Sets a bit for each hit among the next {@code documents}, from the current candidate on,
   * starting at {@code bit}. Returns false, having done nothing, unless that can be done all at
   * once.
   */
  boolean tryCopyHits(int documents, FixedBitSet target, int bit) {
    FixedBitSet bits = certainBits();
    if (bits != null) {
      LuceneMinor.orRange(bits, entry, target, bit, Math.min(documents, target.length() - bit));
    }
    return bits != null;
  }

  /**
   * Counts the live hits in {@code [from, to)}, which lies within the block. Lucene may pass a
   * {@code live} that is right for that range alone.
   */
  int count(int from, int to, @Nullable Bits live) throws IOException {
    BlockSearch block = open();
    if (block == null) {
      return 0;
    }

    if (live == null
        && checksLeft >= 0
        && from == firstDoc
        && to > block.reader().block().lastDoc()) {
      int count = block.count();
      if (count >= 0) {
        return count;
      }
    }
    int doc = advance(from);
    int count = 0;
    FixedBitSet bits = denseBits;
    if (bits != null) {
      dropMisses(bits, from - firstDoc, to - firstDoc, live);
      if (live == null) {
        return LuceneMinor.cardinality(bits, from - firstDoc, to - firstDoc);
      }
      FixedBitSet counted = bits;
      // The rest of the block may yet be counted, under another mask.
      if (to - from < bits.length()) {
        counted = new FixedBitSet(to - from);
        LuceneMinor.orRange(bits, from - firstDoc, counted, 0, to - from);
      }
      LuceneMinor.clearDeleted(counted, from, live);
      return counted.cardinality();
    }
    for (; doc < to; doc = advance(doc + 1)) {
      count += (live == null || live.get(doc)) && matches() ? 1 : 0;
    }
    return count;
  }

  /** Checks the live candidates in doubt among the entries {@code [from, to)}, all at once. */
  private void dropMisses(FixedBitSet candidates, int from, int to, @Nullable Bits live)
      throws IOException {
    if (hits.areAllCertain()) {
      return;
    }
    EntrySet certain = hits.certain();
    long[] sure = certain == null ? null : certain.toBits().getBits();
    long[] words = candidates.getBits();
    for (int word = from / Long.SIZE; word < Math.ceilDiv(to, Long.SIZE); word++) {
      long left = words[word] & (sure == null ? -1 : ~sure[word]);
      for (; left != 0; left &= left - 1) {
        int next = word * Long.SIZE + Long.numberOfTrailingZeros(left);
        if (next >= from
            && next < to
            && (live == null || live.get(firstDoc + next))
            && !check(next)) {
          candidates.clear(next);
        }
      }
    }
  }

  private boolean check(int candidate) throws IOException {
    if (search == null) {
      throw new IllegalStateException("not on a candidate in block " + index);
    }
    checksLeft -= checksLeft > 0 ? 1 : 0;
    return search.check(candidate);
  }
}
