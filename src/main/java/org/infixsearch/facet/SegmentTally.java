package org.infixsearch.facet;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.compat.LuceneMinor;
import org.infixsearch.search.Costs;
import org.jspecify.annotations.Nullable;

/**
 * Counts the keys of some documents of a segment, a block at a time. For use by one thread.
 *
 * @lucene.internal
 */
public abstract sealed class SegmentTally permits StretchTally, PatternTally {
  /** Is told of keys, each any number of times and never with a count of 0. */
  public interface Sink {
    /** Takes a key, valid during the call, and a number of documents to add to its count. */
    void add(BytesRef key, int documents) throws IOException;
  }

  final KeyFinder finder;
  final LongConsumer spend;
  final Sink sink;

  /** Those that a block's filter must have for the block to have a key. */
  private final int[] grams;

  SegmentTally(KeyFinder finder, int[] grams, LongConsumer spend, Sink sink) {
    this.finder = finder;
    this.grams = grams;
    this.spend = spend;
    this.sink = sink;
  }

  /** Counts those of {@code docs} that are live. */
  public void count(BinaryDocValues values, FixedBitSet docs, @Nullable Bits live)
      throws IOException {
    if (values instanceof SubstringDocValues ours) {
      for (int index = 0; index < ours.blocks().size(); index++) {
        Block block = ours.blocks().get(index);
        if (docs.nextSetBit(block.firstDoc(), block.lastDoc() + 1) != NO_MORE_DOCS
            && ours.firstMissing(index, grams) < 0) {
          BlockReader reader = ours.open(index);
          countBlock(reader, chosenEntries(reader, docs, live));
        }
      }
      return;
    }
    DocIdSetIterator chosen = new BitSetIterator(docs, 0);
    for (int doc = chosen.nextDoc(); doc != NO_MORE_DOCS; doc = chosen.nextDoc()) {
      if ((live == null || live.get(doc)) && values.advanceExact(doc)) {
        countDocuments(values.binaryValue(), 1);
      }
    }
  }

  private static FixedBitSet chosenEntries(
      BlockReader reader, FixedBitSet docs, @Nullable Bits live) throws IOException {
    Block block = reader.block();
    FixedBitSet entries = new FixedBitSet(block.entries());
    if (block.isDense()) {
      LuceneMinor.orRange(docs, block.firstDoc(), entries, 0, block.entries());
      if (live != null) {
        LuceneMinor.clearDeleted(entries, block.firstDoc(), live);
      }
      return entries;
    }
    // Each side skips to the other, so that a few documents cost a few steps.
    int end = block.lastDoc() + 1;
    int entry = 0;
    for (int doc = docs.nextSetBit(block.firstDoc(), end); doc != NO_MORE_DOCS; ) {
      entry = reader.entryFrom(entry, doc);
      if (entry == block.entries()) {
        break; // Only if the block is damaged: its last document should be an entry.
      }
      int next = reader.doc(entry);
      if (next == doc) {
        if (live == null || live.get(doc)) {
          entries.set(entry);
        }
        next++;
        entry++;
      }
      doc = next < end ? docs.nextSetBit(next, end) : NO_MORE_DOCS;
    }
    return entries;
  }

  /** Counts some entries of a block. It may change the set. */
  abstract void countBlock(BlockReader reader, FixedBitSet chosen) throws IOException;

  /** Counts entries in the plain way. */
  final void readEach(BlockReader reader, FixedBitSet chosen) throws IOException {
    DocIdSetIterator entries = new BitSetIterator(chosen, 0);
    for (int entry = entries.nextDoc(); entry != NO_MORE_DOCS; entry = entries.nextDoc()) {
      countDocuments(reader.text(entry), 1);
    }
  }

  /** Counts so many documents that have the same keys as these values. */
  final void countDocuments(BytesRef values, int documents) throws IOException {
    find(values);
    for (int i = 0; i < finder.count(); i++) {
      sink.add(finder.get(i), documents);
    }
  }

  final void find(BytesRef values) {
    spend.accept(Costs.read(values.length));
    finder.find(values, spend);
  }
}
