package org.infixsearch.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.highlight.MarkedText;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * The marks of a hit, for Lucene's highlighters. The start position is the value's index. Offsets
 * run on from one value to the next, as they do in an analyzed field.
 */
final class SpanMatches implements MatchesIterator {
  /** What lies between two values: an analyzer's default gap, and the highlighter's separator. */
  private static final int OFFSET_GAP = 1;

  private final Query query;
  private final Iterator<MarkedText> values;

  private MarkedText value = new MarkedText("");
  private int position = -1;

  /** The offset at which the current value starts. */
  private int base = -OFFSET_GAP;

  private int start;
  private int end;

  private SpanMatches(Query query, Iterator<MarkedText> values) {
    this.query = query;
    this.values = values;
  }

  /**
   * Returns the marks of a document with these framed values. A highlighter shows the stored field
   * of the same name, so under a normalizer that is the text to mark, if there is one.
   */
  static Matches of(
      Query query, String field, Plan plan, LeafReader reader, int doc, BytesRef framed)
      throws IOException {
    String[] originals =
        plan.normalizer().equals(ParseOptions.PLAIN.normalizer())
            ? new String[0]
            : reader.storedFields().document(doc, Set.of(field)).getValues(field);
    boolean stored = originals.length > 0;
    UnaryOperator<String> normalizer = stored ? plan.normalizer() : UnaryOperator.identity();
    Iterable<MarkedText> values =
        () ->
            (stored
                    ? Arrays.stream(originals)
                    : Framing.split(framed).stream().map(Framing::decode))
                .map(text -> MarkedText.of(text, plan.spanFinder(), normalizer, text.length()))
                .iterator();

    return new SpanMatches(query, values.iterator()).next()
        ? MatchesUtils.forField(field, () -> new SpanMatches(query, values.iterator()))
        : MatchesUtils.MATCH_WITH_NO_TERMS;
  }

  @Override
  public boolean next() {
    start = value.nextStart(end);
    while (start == value.text().length()) {
      if (!values.hasNext()) {
        return false;
      }
      base += value.text().length() + OFFSET_GAP;
      position++;
      value = values.next();
      start = value.nextStart(0);
    }
    end = value.end(start);
    return true;
  }

  @Override
  public int startPosition() {
    return position;
  }

  /** Lucene merges the marks of several clauses by their positions alone, so this orders them. */
  @Override
  public int endPosition() {
    return position + start;
  }

  @Override
  public int startOffset() {
    return base + start;
  }

  @Override
  public int endOffset() {
    return base + end;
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
