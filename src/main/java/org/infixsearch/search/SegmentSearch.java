package org.infixsearch.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.infixsearch.codec.SubstringDocValues;
import org.jspecify.annotations.Nullable;

/** Runs a plan on the blocks of one segment, each when it is first asked for. */
final class SegmentSearch {
  private final SubstringDocValues values;
  private final Worker worker;

  /** Searches that {@link #estimate} has begun, so that their descents are not made twice. */
  private @Nullable BlockSearch @Nullable [] begun;

  private long estimate = -1;

  SegmentSearch(SubstringDocValues values, Worker worker) {
    this.values = values;
    this.worker = worker;
  }

  SubstringDocValues values() {
    return values;
  }

  Worker worker() {
    return worker;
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
      for (int index = 0; index < searches.length; index++) {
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
    int sum = 0;
    for (int index = 0; index < values.blocks().size(); index++) {
      int count = block(index).count();
      if (count < 0) {
        return -1;
      }
      sum += count;
    }
    return sum;
  }
}
