package org.infixsearch;

import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;

/** Counts the spans of a query's hits. */
final class OccurrenceCounter implements CollectorManager<OccurrenceCounter.Slice, Long> {
  private final SubstringQuery query;

  OccurrenceCounter(SubstringQuery query) {
    this.query = query;
  }

  @Override
  public Slice newCollector() {
    return new Slice();
  }

  @Override
  public Long reduce(Collection<Slice> slices) {
    return slices.stream().mapToLong(slice -> slice.count).sum();
  }

  /** Counts for one thread. */
  final class Slice implements Collector {
    private long count;

    @Override
    public LeafCollector getLeafCollector(LeafReaderContext context) throws IOException {
      SubstringValues values = SubstringValues.of(context.reader(), query.getField());
      return new LeafCollector() {
        @Override
        public void setScorer(Scorable scorer) {}

        @Override
        public void collect(int doc) throws IOException {
          if (values.advanceExact(doc)) {
            count += query.spans(values.strings()).size();
          }
        }
      };
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }
  }
}
