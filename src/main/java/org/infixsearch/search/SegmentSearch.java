package org.infixsearch.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.infixsearch.codec.SubstringDocValues;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.tree.reader.BitSetPool;
import org.infixsearch.tree.reader.FrozenTree;
import org.jspecify.annotations.Nullable;

/** Runs a plan on the blocks of one segment, each when it is first asked for. */
final class SegmentSearch {
  /**
   * How many blocks are read ahead at a time. The paths in more would not stay in the processor's
   * cache.
   */
  private static final int READ_AHEAD = 32;

  private final SubstringDocValues values;
  private final ThreadSearchState threadState;
  private final BlockPrefilter prefilter;

  /** The searches of the blocks from {@link #firstBegun} on, with null for those ruled out. */
  private @Nullable BlockSearch[] begun = {};

  private int firstBegun;
  private int firstKept;
  private long estimate = -1;

  SegmentSearch(SubstringDocValues values, ThreadSearchState threadState) {
    this.values = values;
    this.threadState = threadState;
    prefilter = threadState.prefilter();
  }

  SubstringDocValues values() {
    return values;
  }

  ThreadSearchState threadState() {
    return threadState;
  }

  /** Returns the search of a block, or null if its filter rules it out. */
  @Nullable BlockSearch open(int index) throws IOException {
    if (isBegun(index)) {
      // The loci of the searches before it are no longer charged for, and must go.
      Arrays.fill(begun, firstKept - firstBegun, index - firstBegun, null);
      firstKept = index;
      return begun[index - firstBegun];
    }
    return prefilter.admits(values, index)
        ? new BlockSearch(values.open(index), threadState)
        : null;
  }

  private boolean isBegun(int index) {
    return index >= firstKept && index - firstBegun < begun.length;
  }

  /**
   * Begins the searches of some blocks from {@code first} on, all of which start before {@code
   * endDoc}. Their filters, and then each level of their trees, are read together, so that the
   * waits for the disk or for memory overlap.
   */
  void readAhead(int first, int endDoc) throws IOException {
    if (isBegun(first)) {
      return;
    }
    int end = Math.min(first + READ_AHEAD, values.blocks().size());
    while (values.blocks().get(end - 1).firstDoc() >= endDoc) {
      end--;
    }

    @Nullable BlockSearch[] searches = new BlockSearch[end - first];
    List<FrozenTree> trees = new ArrayList<>();
    for (int index = first; index < end; index++) {
      if (index == first + 1 && values.waitsForDisk()) {
        for (int later = index; later < end; later++) {
          prefilter.prefetch(values, later);
        }
      }
      BlockSearch search = open(index);
      searches[index - first] = search;
      FrozenTree tree = search == null ? null : search.tree();
      if (tree != null) {
        trees.add(tree);
      }
    }
    if (trees.size() > 1) {
      descendTogether(threadState.plan().lookup(), trees);
    }
    begun = searches;
    firstBegun = first;
    firstKept = first;
  }

  /** Descends for the literal that is sure to be looked up first in each tree, if there is one. */
  private static void descendTogether(Lookup lookup, List<FrozenTree> trees) throws IOException {
    if (lookup instanceof Lookup.All(List<Lookup> parts) && !parts.isEmpty()) {
      descendTogether(parts.getFirst(), trees);
    } else if (lookup instanceof Lookup.Literal literal && !literal.isCaseless()) {
      FrozenTree.descendTogether(literal.finder().needle(), trees);
    }
  }

  private @Nullable BlockSearch onlyBlock() throws IOException {
    readAhead(0, DocIdSetIterator.NO_MORE_DOCS);
    return open(0);
  }

  /**
   * Returns roughly how many documents of a segment of one block match; all, if there is no time to
   * find out.
   */
  long estimateOnlyBlock() {
    if (estimate < 0) {
      try {
        estimate =
            threadState.plan().hasFewLiterals()
                ? threadState
                    .deadline()
                    .runOptional(
                        () -> {
                          BlockSearch search = onlyBlock();
                          return search == null ? 0 : search.estimate();
                        },
                        values.cost())
                : values.cost();
      } catch (IOException e) {
        throw new UncheckedIOException(e); // Lucene's cost() methods declare none.
      }
    }
    return estimate;
  }

  /**
   * Returns how many documents of a segment of one block match, deleted or not, or -1 if that takes
   * more than a lookup or the timeout fires.
   */
  int countOnlyBlock() throws IOException {
    return threadState
        .deadline()
        .runOptional(
            () -> {
              BlockSearch search = open(0);
              return search == null ? 0 : search.count(new BitSetPool());
            },
            -1);
  }
}
