package org.infixsearch.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.codec.SubstringDocValues;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.tree.reader.BitSetPool;
import org.infixsearch.tree.reader.FrozenTree;
import org.infixsearch.tree.reader.PathPrefetcher;
import org.jspecify.annotations.Nullable;

/** Runs a plan on the blocks of one segment, each when it is first asked for. */
final class SegmentSearch {
  /** The paths in fewer trees than this mostly stay in the processor's cache. */
  private static final int MANY_TREES = 12;

  private final SubstringDocValues values;
  private final ThreadSearchState threadState;
  private final BlockPrefilter prefilter;

  /** The block searches that {@link #estimate} has started, kept so that no lookup is repeated. */
  private @Nullable BlockSearch @Nullable [] begun;

  private long estimate = -1;

  SegmentSearch(SubstringDocValues values, ThreadSearchState threadState) {
    this.values = values;
    this.threadState = threadState;
    Plan plan = threadState.plan();
    prefilter = BlockPrefilter.of(plan.hasFewLiterals() ? plan.lookup() : Lookup.EVERYTHING);
  }

  SubstringDocValues values() {
    return values;
  }

  ThreadSearchState threadState() {
    return threadState;
  }

  /** Returns the first block, from {@code from} on, that may have hits, or the number of blocks. */
  int nextBlock(int from) throws IOException {
    int blocks = values.blocks().size();
    int index = from;
    while (index < blocks
        && (begun != null ? begun[index] == null : !prefilter.admits(values, index))) {
      index++;
    }
    return index;
  }

  BlockSearch block(int index) {
    BlockSearch search = begun == null ? null : begun[index];
    return search != null ? search : new BlockSearch(values.open(index), threadState);
  }

  /** Returns roughly how many documents match; all of them, if there is no time to find out. */
  long estimate() {
    if (estimate < 0) {
      try {
        estimate =
            threadState.plan().hasFewLiterals()
                ? threadState.deadline().runOptional(this::estimateEveryBlock, values.cost())
                : values.cost();
      } catch (IOException e) {
        throw new UncheckedIOException(e); // Lucene's cost() methods declare none.
      }
    }
    return estimate;
  }

  private long estimateEveryBlock() throws IOException {
    long sum = 0;
    for (BlockSearch search : beginAll()) {
      sum += search == null ? 0 : search.estimate();
    }
    return sum;
  }

  /** Begins the search of every block that may have hits; the others get null. */
  private @Nullable BlockSearch[] beginAll() throws IOException {
    @Nullable BlockSearch[] searches = new BlockSearch[values.blocks().size()];
    List<FrozenTree> trees = new ArrayList<>();
    for (int index = nextBlock(0); index < searches.length; index = nextBlock(index + 1)) {
      BlockSearch search = block(index);
      searches[index] = search;
      FrozenTree tree = search.tree();
      if (tree != null) {
        trees.add(tree);
      }
    }
    if (trees.size() >= MANY_TREES) {
      readAhead(threadState.plan().lookup(), trees);
    }
    begun = searches;
    return searches;
  }

  /**
   * Reads ahead for the literal that is sure to be looked up first in each tree, if there is one.
   */
  private static void readAhead(Lookup lookup, List<FrozenTree> trees) throws IOException {
    if (lookup instanceof Lookup.All(List<Lookup> parts) && !parts.isEmpty()) {
      readAhead(parts.getFirst(), trees);
    } else if (lookup instanceof Lookup.Literal literal && !literal.isCaseless()) {
      PathPrefetcher.pathsOf(literal.finder().needle(), trees);
    }
  }

  /**
   * Returns how many documents match, deleted or not, or -1 if that takes more than a lookup or the
   * timeout fires.
   */
  int count() throws IOException {
    return threadState.deadline().runOptional(this::countEveryBlock, -1);
  }

  private int countEveryBlock() throws IOException {
    BitSetPool pool = new BitSetPool();
    int sum = 0;
    for (BlockSearch search : beginAll()) {
      pool.reclaim();
      int count = search == null ? 0 : search.count(pool);
      if (count < 0) {
        return -1;
      }
      sum += count;
    }
    return sum;
  }
}
