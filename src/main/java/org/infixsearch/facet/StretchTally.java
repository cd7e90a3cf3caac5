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
import org.infixsearch.tree.reader.Locus;
import org.jspecify.annotations.Nullable;

/**
 * Counts what follows a text. Where the chosen entries are much of a block, that is read from its
 * tree; where they are few, or there is no tree, from the entries.
 */
final class StretchTally extends SegmentTally {
  /** Fewer entries than this are quicker to read than to walk a tree for. */
  private static final int MIN_FOR_WALK = 24;

  private final StretchRule rule;

  StretchTally(StretchRule rule, LongConsumer spend, Sink sink) {
    super(rule.newFinder(), rule.literal().grams(), spend, sink);
    this.rule = rule;
  }

  @Override
  void countBlock(BlockReader reader, FixedBitSet chosen) throws IOException {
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

    readEach(reader, chosen);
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
