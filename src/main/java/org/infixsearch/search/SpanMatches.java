package org.infixsearch.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * The spans of a hit, for Lucene. The position is the value's index. Offsets run on from one value
 * to the next, as they do in an analyzed field.
 */
final class SpanMatches implements MatchesIterator {
  private static final int INTS_PER_SPAN = 3;

  /** What lies between two values: an analyzer's default gap, and the highlighter's separator. */
  private static final int OFFSET_GAP = 1;

  private final Query query;
  private final IntList spans;
  private int at = -INTS_PER_SPAN;

  private SpanMatches(Query query, IntList spans) {
    this.query = query;
    this.spans = spans;
  }

  static Matches of(Query query, String field, Plan plan, BytesRef framed) throws IOException {
    IntList spans = new IntList();
    List<BytesRef> values = Framing.split(framed);
    int base = 0;
    for (int value = 0; value < values.size(); value++) {
      String text = Framing.decode(values.get(value));
      int[] offsets = plan.spans(text);
      for (int i = 0; i < offsets.length; i += 2) {
        spans.addAll(value, base + offsets[i], base + offsets[i + 1]);
      }
      base += text.length() + OFFSET_GAP;
    }

    return spans.isEmpty()
        ? MatchesUtils.MATCH_WITH_NO_TERMS
        : MatchesUtils.forField(field, () -> new SpanMatches(query, spans));
  }

  @Override
  public boolean next() {
    at += INTS_PER_SPAN;
    return at < spans.size();
  }

  @Override
  public int startPosition() {
    return spans.get(at);
  }

  @Override
  public int endPosition() {
    return startPosition();
  }

  @Override
  public int startOffset() {
    return spans.get(at + 1);
  }

  @Override
  public int endOffset() {
    return spans.get(at + 2);
  }

  @Override
  public @Nullable MatchesIterator getSubMatches() {
    return null;
  }

  @Override
  public Query getQuery() {
    return query;
  }
}
