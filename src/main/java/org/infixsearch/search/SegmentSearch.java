package org.infixsearch.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.infixsearch.codec.SubstringDocValues;
import org.infixsearch.pattern.Lookup;
import org.infixsearch.pattern.Plan;
import org.infixsearch.tree.Scratch;
import org.jspecify.annotations.Nullable;

/** Runs a plan on the blocks of one segment, each when it is first asked for. */
final class SegmentSearch {
  private final SubstringDocValues values;
  private final Worker worker;
  private final Sieve sieve;

  /** Searches that {@link #estimate} has begun, so that their descents are not made twice. */
  private @Nullable BlockSearch @Nullable [] begun;

  private long estimate = -1;

  SegmentSearch(SubstringDocValues values, Worker worker) {
    this.values = values;
    this.worker = worker;
    Plan plan = worker.plan();
    sieve = Sieve.of(plan.hasFewLiterals() ? plan.lookup() : Lookup.EVERYTHING);
  }

  SubstringDocValues values() {
    return values;
  }

  Worker worker() {
    return worker;
  }

  /** Returns the first block, from {@code from} on, that may have hits, or the number of blocks. */
  int nextBlock(int from) throws IOException {
    int blocks = values.blocks().size();
    int index = from;
    while (index < blocks
        && (begun != null ? begun[index] == null : !sieve.admits(values, index))) {
      index++;
    }
    return index;
  }

  BlockSearch block(int index) {
    BlockSearch search = begun == null ? null : begun[index];
    return search != null ? search : new BlockSearch(values.open(index), worker);
  }

  /** Returns roughly how many documents match. It never times out, as Lucene asks too early. */
  long estimate() {
    if (estimate < 0) {
      estimate = worker.plan().hasFewLiterals() ? locateInEveryBlock() : values.cost();
    }
    return estimate;
  }

  private long locateInEveryBlock() {
    @Nullable BlockSearch[] searches = new BlockSearch[values.blocks().size()];
    long sum = 0;
    worker.setTimed(false);
    try {
      for (int index = nextBlock(0); index < searches.length; index = nextBlock(index + 1)) {
        BlockSearch search = block(index);
        sum += search.estimate();
        searches[index] = search;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e); // Lucene's cost() methods declare none.
    } finally {
      worker.setTimed(true);
    }
    begun = searches;
    return sum;
  }

  /** Returns how many documents match, deleted or not, or -1 if that takes more than a lookup. */
  int count() throws IOException {
    Scratch scratch = new Scratch();
    int sum = 0;
    for (int index = nextBlock(0); index < values.blocks().size(); index = nextBlock(index + 1)) {
      scratch.reclaim();
      int count = block(index).count(scratch);
      if (count < 0) {
        return -1;
      }
      sum += count;
    }
    return sum;
  }
}
