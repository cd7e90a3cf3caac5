package org.infixsearch.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.tree.reader.FrozenTree;
import org.jspecify.annotations.Nullable;

/** Runs a plan on the blocks of one segment, each when it is first asked for. */
final class SegmentSearch {
  /** The {@link #estimate} of a segment that has none. */
  static final long UNKNOWN = -1;

  /**
   * A text is rare if at most one document in this many is a candidate. Checking that many against
   * a range clause costs about as much as listing the range.
   */
  private static final int RARE_IF_ONE_IN = 1024;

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
  private boolean estimated;
  private long estimate;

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
      // Drop the searches of the blocks before index: the memory limit no longer counts their
      // subtrees.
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
    keep(first, searches);
  }

  private void keep(int first, @Nullable BlockSearch[] searches) {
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

  /**
   * Returns roughly how many documents match. A segment of several blocks returns {@link #UNKNOWN}
   * unless that is cheap to tell.
   */
  long estimate() {
    if (!estimated) {
      estimated = true;
      boolean oneBlock = values.blocks().size() == 1;
      estimate = oneBlock ? values.cost() : UNKNOWN;
      try {
        if (threadState.plan().hasFewLiterals()) {
          estimate =
              threadState
                  .deadline()
                  .runOptional(oneBlock ? this::estimateOnlyBlock : this::estimateIfRare, estimate);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e); // Lucene's cost() methods declare none.
      }
    }
    return estimate;
  }

  private long estimateOnlyBlock() throws IOException {
    readAhead(0, DocIdSetIterator.NO_MORE_DOCS);
    BlockSearch search = open(0);
    return search == null ? 0 : search.estimate();
  }

  /**
   * Adds up the candidates of all blocks. Another clause may need just one of them, so this goes on
   * only while the reads come from memory and the text is rare enough to lead a conjunction. After
   * one failure, the search's other segments do not try.
   */
  private long estimateIfRare() throws IOException {
    int blocks = values.blocks().size();
    if (blocks > READ_AHEAD || !threadState.estimatesPay()) {
      return UNKNOWN;
    }
    @Nullable BlockSearch[] searches = new BlockSearch[blocks];
    long candidates = 0;
    for (int index = 0; index < blocks; index++) {
      BlockSearch search = open(index);
      searches[index] = search;
      if (search != null && !values.waitsForDisk()) {
        candidates += search.estimate();
      }
      if (values.waitsForDisk() || candidates > values.cost() / RARE_IF_ONE_IN) {
        threadState.estimateFailed();
        keep(0, Arrays.copyOf(searches, index + 1));
        return UNKNOWN;
      }
    }
    keep(0, searches);
    return candidates;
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
              return search == null ? 0 : search.count();
            },
            -1);
  }
}
