package org.infixsearch.facet;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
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
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.Locus;
import org.jspecify.annotations.Nullable;

/**
 * Counts the stretches of some documents of a segment. Where those are much of a block, they are
 * read from its tree; where they are few, or there is no tree, from the documents. For use by one
 * thread.
 *
 * @lucene.internal
 */
public final class SegmentTally {
  /** Fewer entries than this are quicker to read than to walk a tree for. */
  private static final int MIN_FOR_WALK = 24;

  /** Is told of stretches, each any number of times and never with a count of 0. */
  public interface Sink {
    /** Takes a stretch, valid during the call, and a number of documents to add to its count. */
    void add(BytesRef stretch, int documents) throws IOException;
  }

  private final StretchRule rule;
  private final StretchFinder finder;
  private final int[] grams;
  private final LongConsumer spend;
  private final Sink sink;

  /** Makes a tally that tells {@code spend} of its work, in rough nanoseconds. */
  public SegmentTally(StretchRule rule, LongConsumer spend, Sink sink) {
    this.rule = rule;
    this.spend = spend;
    this.sink = sink;
    finder = new StretchFinder(rule);
    grams = rule.literal().grams();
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
        countDocument(values.binaryValue());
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
    Block.Body body = reader.block().body();
    long readCost = Costs.read(body.textLength() / body.entries());
    int size = chosen.cardinality();
    boolean all = size == body.entries();
    FrozenTree tree = reader.openTree();
    if (tree != null && !all && size * readCost > 2 * Costs.DESCENT) {
      keepThoseWithText(tree, chosen, size * readCost);
      size = chosen.cardinality();
    }
    if (tree != null && size >= MIN_FOR_WALK) {
      StretchWalk walk = new StretchWalk(tree, rule, spend);
      long reading = size * readCost;
      // A walk that fails is wasted, so it may cost only a part of what reading would.
      if (walk.run(all ? Long.MAX_VALUE : reading / 4) && (all || listingCost(walk) < reading)) {
        countWalk(tree, walk, all ? null : chosen);
        return;
      }
    }

    DocIdSetIterator entries = new BitSetIterator(chosen, size);
    for (int entry = entries.nextDoc(); entry != NO_MORE_DOCS; entry = entries.nextDoc()) {
      countDocument(reader.text(entry));
    }
  }

  /**
   * Drops the entries that lack the text, if listing those that have it costs less than reading
   * them all.
   */
  private void keepThoseWithText(FrozenTree tree, FixedBitSet chosen, long reading)
      throws IOException {
    if (rule.literal().isCaseless()) {
      return;
    }
    Locus locus = tree.find(rule.literal().finder());
    if (locus == null) {
      chosen.clear();
    } else if ((long) Costs.STEP * locus.steps()
        < reading * (1 - (double) locus.size() / chosen.length())) {
      spend.accept((long) Costs.STEP * locus.steps());
      tree.entries(List.of(locus)).applyMask(chosen);
    }
  }

  private static long listingCost(StretchWalk walk) {
    Stream<Locus> loci =
        Stream.concat(
            walk.doubtful().stream(), walk.stretches().values().stream().flatMap(List::stream));
    return Costs.STEP * loci.mapToLong(Locus::steps).sum();
  }

  private void countDocument(BytesRef values) throws IOException {
    find(values);
    for (int i = 0; i < finder.count(); i++) {
      sink.add(finder.get(i), 1);
    }
  }

  private void find(BytesRef values) {
    spend.accept(Costs.read(values.length));
    finder.find(values, spend);
  }

  /** Counts the chosen entries, or all if that is null, from what a walk has found. */
  private void countWalk(FrozenTree tree, StretchWalk walk, @Nullable FixedBitSet chosen)
      throws IOException {
    EntrySet doubtful = tree.originals(walk.doubtful());

    for (int entry = doubtful.next(0);
        entry != EntrySet.NO_MORE;
        entry = doubtful.next(entry + 1)) {
      // An original is read once, for itself and for all of its repeats.
      int copies = chosen == null || chosen.get(entry) ? 1 : 0;
      if (tree.repeats(entry) > 0) {
        copies = count(tree, List.of(Locus.leaf(entry)), chosen);
      }
      if (copies == 0) {
        continue;
      }
      find(tree.text().read(entry));
      for (int i = 0; i < finder.count(); i++) {
        BytesRef stretch = finder.get(i);
        List<Locus> loci = walk.stretches().get(stretch);
        if (loci == null) {
          sink.add(stretch, copies);
        } else if (!walk.isComplete()) {
          loci.add(Locus.leaf(entry)); // It may be there already, and must count once.
        }
      }
    }
    for (Map.Entry<BytesRef, List<Locus>> stretch : walk.stretches().entrySet()) {
      int count = count(tree, stretch.getValue(), chosen);
      if (count > 0) {
        sink.add(stretch.getKey(), count);
      }
    }
  }

  private int count(FrozenTree tree, List<Locus> loci, @Nullable FixedBitSet chosen)
      throws IOException {
    for (Locus locus : loci) {
      spend.accept((long) Costs.STEP * locus.steps());
    }
    return chosen == null ? tree.count(loci) : tree.entries(loci).sizeWithin(chosen);
  }
}
