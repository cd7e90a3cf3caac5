package org.infixsearch;

import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.infixsearch.pattern.plan.Plan;

/** Counts the spans of a plan in the hits that it is given. */
final class OccurrenceCounter implements CollectorManager<OccurrenceCounter.Slice, Long> {
  private final String field;
  private final Plan plan;

  OccurrenceCounter(String field, Plan plan) {
    this.field = field;
    this.plan = plan;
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
      SubstringValues values = SubstringValues.of(context.reader(), field);
      return new LeafCollector() {
        @Override
        public void setScorer(Scorable scorer) {}

        @Override
        public void collect(int doc) throws IOException {
          if (values.advanceExact(doc)) {
            for (String value : values.strings()) {
              count += plan.spans(value).length / 2;
            }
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
