package org.infixsearch.search;

import java.io.IOException;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.packed.PackedInts;
import org.apache.lucene.util.packed.PackedLongValues;
import org.infixsearch.pattern.automata.SpanFinder;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * The spans of a hit, for Lucene. The position is the value's index. Offsets run on from one value
 * to the next, as they do in an analyzed field. Both are packed, as a hit may have millions.
 */
final class SpanMatches implements MatchesIterator {
  /** What lies between two values: an analyzer's default gap, and the highlighter's separator. */
  private static final int OFFSET_GAP = 1;

  private final Query query;
  private final PackedLongValues positions;

  /** The start and the end of each span. */
  private final PackedLongValues offsets;

  private long at = -1;

  private SpanMatches(Query query, PackedLongValues positions, PackedLongValues offsets) {
    this.query = query;
    this.positions = positions;
    this.offsets = offsets;
  }

  static Matches of(Query query, String field, Plan plan, BytesRef framed) throws IOException {
    SpanFinder finder = plan.spanFinder();
    PackedLongValues.Builder positions = PackedLongValues.monotonicBuilder(PackedInts.COMPACT);
    PackedLongValues.Builder offsets = PackedLongValues.monotonicBuilder(PackedInts.COMPACT);
    int count = 0;
    int length = 0;
    for (BytesRef value : Framing.split(framed)) {
      String text = Framing.decode(value);
      int position = count++;
      int base = length;
      finder.find(
          text,
          text.length(),
          (start, end) -> {
            positions.add(position);
            offsets.add(base + (long) start).add(base + (long) end);
          });
      length += text.length() + OFFSET_GAP;
    }
    return of(query, field, positions.build(), offsets.build());
  }

  private static Matches of(
      Query query, String field, PackedLongValues positions, PackedLongValues offsets)
      throws IOException {
    return positions.size() == 0
        ? MatchesUtils.MATCH_WITH_NO_TERMS
        : MatchesUtils.forField(field, () -> new SpanMatches(query, positions, offsets));
  }

  @Override
  public boolean next() {
    return ++at < positions.size();
  }

  @Override
  public int startPosition() {
    return (int) positions.get(at);
  }

  @Override
  public int endPosition() {
    return startPosition();
  }

  @Override
  public int startOffset() {
    return (int) offsets.get(2 * at);
  }

  @Override
  public int endOffset() {
    return (int) offsets.get(2 * at + 1);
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
