package org.infixsearch.facet;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.search.Costs;
import org.infixsearch.tree.reader.EntrySet;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.Subtree;
import org.jspecify.annotations.Nullable;

/**
 * Counts the keys after a text from a block's tree, if that is quicker than reading its entries.
 */
record TreeTally(AfterTextFinder finder, LongConsumer spend, SegmentTally.Sink sink) {
  /** Fewer entries than this are quicker to read than to walk a tree for. */
  private static final int MIN_FOR_WALK = 24;

  /** Counts some entries of a block, or returns false if they are better read. */
  boolean count(BlockReader reader, FixedBitSet chosen) throws IOException {
    int size = chosen.cardinality();
    FrozenTree tree = size < MIN_FOR_WALK ? null : reader.openTree();
    if (tree == null) {
      return false;
    }
    Block.Body body = reader.block().body();
    boolean all = size == body.entries();
    KeyWalk walk = new KeyWalk(tree, finder, spend);
    long reading = (long) size * Costs.read(body.textLength() / body.entries());
    // A walk that fails is wasted, so it may cost only a part of what reading would.
    if (!walk.run(all ? Long.MAX_VALUE : reading / 4) || (!all && listingCost(walk) >= reading)) {
      return false;
    }
    countWalk(tree, walk, all ? null : chosen);
    return true;
  }

  private static long listingCost(KeyWalk walk) {
    Stream<Subtree> subtrees =
        Stream.concat(
            walk.doubtful().stream(), walk.keys().values().stream().flatMap(List::stream));
    return Costs.STEP * subtrees.mapToLong(Subtree::steps).sum();
  }

  /** Counts the chosen entries, or all if that is null, from what a walk has found. */
  private void countWalk(FrozenTree tree, KeyWalk walk, @Nullable FixedBitSet chosen)
      throws IOException {
    EntrySet doubtful = tree.originals(walk.doubtful());

    for (int entry = doubtful.next(0);
        entry != EntrySet.NO_MORE;
        entry = doubtful.next(entry + 1)) {
      // An original is read once, for itself and for all of its repeats.
      int copies = chosen == null || chosen.get(entry) ? 1 : 0;
      if (tree.repeats(entry) > 0) {
        copies = count(tree, List.of(Subtree.leaf(entry)), chosen);
      }
      if (copies == 0) {
        continue;
      }
      BytesRef values = tree.text().read(entry);
      spend.accept(Costs.read(values.length));
      finder.find(values, spend);
      for (int i = 0; i < finder.count(); i++) {
        BytesRef key = finder.get(i);
        List<Subtree> subtrees = walk.keys().get(key);
        if (subtrees == null) {
          sink.add(key, copies);
        } else if (!walk.isComplete()) {
          subtrees.add(Subtree.leaf(entry)); // It may be there already, and must count once.
        }
      }
    }
    for (Map.Entry<BytesRef, List<Subtree>> key : walk.keys().entrySet()) {
      int count = count(tree, key.getValue(), chosen);
      if (count > 0) {
        sink.add(key.getKey(), count);
      }
    }
  }

  private int count(FrozenTree tree, List<Subtree> subtrees, @Nullable FixedBitSet chosen)
      throws IOException {
    for (Subtree subtree : subtrees) {
      spend.accept((long) Costs.STEP * subtree.steps());
    }
    return chosen == null ? tree.count(subtrees) : tree.entries(subtrees).sizeWithin(chosen);
  }
}
