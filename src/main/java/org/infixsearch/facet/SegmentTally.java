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
import org.infixsearch.codec.shapes.ShapeReader;
import org.infixsearch.compat.LuceneMinor;
import org.infixsearch.search.Costs;
import org.jspecify.annotations.Nullable;

/**
 * Counts the keys of some documents of a segment, a block at a time. A block's tree counts the keys
 * after a text, and its shapes count patterns. Failing that, its entries are read. For use by one
 * thread.
 *
 * @param spend is told of the work, in rough nanoseconds
 * @lucene.internal
 */
public record SegmentTally(KeyFinder finder, LongConsumer spend, Sink sink) {
  /** Is told of keys, each any number of times and never with a count of 0. */
  public interface Sink {
    /** Takes a key, valid during the call, and a number of documents to add to its count. */
    void add(BytesRef key, int documents) throws IOException;
  }

  /** Counts those of {@code docs} that are live. */
  public void count(BinaryDocValues values, FixedBitSet docs, @Nullable Bits live)
      throws IOException {
    if (values instanceof SubstringDocValues ours) {
      // A block whose filter lacks one of these does not have the text.
      int[] grams = finder instanceof AfterTextFinder after ? after.literal.grams() : new int[0];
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

  private void countBlock(BlockReader reader, FixedBitSet chosen) throws IOException {
    if (finder instanceof AfterTextFinder after
        && KeyWalk.count(reader, chosen, after, spend, sink)) {
      return;
    }
    // Entries of one shape have the same patterns, so one of them is read for all.
    ShapeReader shapes = finder instanceof PatternFinder ? reader.shapes() : null;
    int[] counts = new int[shapes == null ? 0 : shapes.count() + 1];
    int[] examples = new int[counts.length];
    DocIdSetIterator entries = new BitSetIterator(chosen, 0);
    for (int entry = entries.nextDoc(); entry != NO_MORE_DOCS; entry = entries.nextDoc()) {
      int shape = shapes == null ? ShapeReader.NO_SHAPE : shapes.shapeOf(entry);
      if (shape == ShapeReader.NO_SHAPE) {
        countDocuments(reader.text(entry), 1);
      } else {
        counts[shape]++;
        examples[shape] = entry;
      }
    }
    spend.accept((long) Costs.STEP * chosen.cardinality());
    for (int shape = 1; shape < counts.length; shape++) {
      if (counts[shape] > 0) {
        countDocuments(reader.text(examples[shape]), counts[shape]);
      }
    }
  }

  /** Counts so many documents that have the same keys as these values. */
  private void countDocuments(BytesRef values, int documents) throws IOException {
    spend.accept(Costs.read(values.length));
    finder.find(values, spend);
    for (int i = 0; i < finder.count(); i++) {
      sink.add(finder.get(i), documents);
    }
  }
}
