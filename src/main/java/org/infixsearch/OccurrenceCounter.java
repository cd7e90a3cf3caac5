package org.infixsearch;

import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.pattern.automata.SpanFinder;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/** Counts the spans of a pattern in the hits that it is given. */
final class OccurrenceCounter implements CollectorManager<OccurrenceCounter.Slice, Long> {
  private final String field;
  private final SpanFinder finder;

  OccurrenceCounter(String field, SpanFinder finder) {
    this.field = field;
    this.finder = finder;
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
  final class Slice extends SimpleCollector {
    private @Nullable BinaryDocValues values;
    private long count;

    @Override
    protected void doSetNextReader(LeafReaderContext context) throws IOException {
      values = FieldMark.values(context.reader(), field);
    }

    @Override
    public void collect(int doc) throws IOException {
      if (values != null && values.advanceExact(doc)) {
        for (BytesRef value : Framing.split(values.binaryValue())) {
          finder.find(Framing.decode(value), Integer.MAX_VALUE, (start, end) -> count++);
        }
      }
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }
  }
}
