package org.infixsearch.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.infixsearch.Span;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.Shape.Anchor;

/**
 * A query, and what it must find, worked out in the plainest way and with no code of the library.
 *
 * @param shape what a value must contain, or null if the query is fuzzy
 * @param text what a value must nearly contain, if the query is fuzzy
 * @param knowsSpans false where the manual leaves open which part of a value is the match
 */
public record Oracle(
    SubstringQuery query,
    Shape shape,
    String text,
    int maxEdits,
    boolean transpositions,
    boolean ignoresCase,
    boolean knowsSpans,
    boolean fuzzyWholeWord) {

  public static Oracle of(SubstringQuery query, Shape shape) {
    return new Oracle(query, shape, null, 0, false, false, true, false);
  }

  public static Oracle contains(String field, String text) {
    return of(SubstringQuery.contains(field, text), Shape.literal(text));
  }

  public static Oracle prefix(String field, String text) {
    return of(
        SubstringQuery.prefix(field, text), Shape.sequence(Anchor.START, Shape.literal(text)));
  }

  public static Oracle suffix(String field, String text) {
    return of(SubstringQuery.suffix(field, text), Shape.sequence(Shape.literal(text), Anchor.END));
  }

  public static Oracle exact(String field, String text) {
    return of(SubstringQuery.exact(field, text), whole(Shape.literal(text)));
  }

  static Oracle anyOf(String field, List<String> texts) {
    return of(SubstringQuery.anyOf(field, texts), choice(texts));
  }

  static Oracle exactAnyOf(String field, List<String> texts) {
    return of(SubstringQuery.exactAnyOf(field, texts), whole(choice(texts)));
  }

  public static Oracle fuzzy(String field, String text, int maxEdits) {
    return fuzzy(field, text, maxEdits, false);
  }

  public static Oracle fuzzy(String field, String text, int maxEdits, boolean transpositions) {
    SubstringQuery query = SubstringQuery.fuzzy(field, text, maxEdits, transpositions);
    return new Oracle(query, null, text, maxEdits, transpositions, false, true, false);
  }

  static Shape whole(Shape shape) {
    return Shape.sequence(Anchor.START, shape, Anchor.END);
  }

  private static Shape choice(List<String> texts) {
    return new Shape.Choice(texts.stream().map(Shape::literal).toList());
  }

  public Oracle ignoreCase() {
    return new Oracle(
        query.ignoreCase(),
        shape,
        text,
        maxEdits,
        transpositions,
        true,
        knowsSpans,
        fuzzyWholeWord);
  }

  Oracle withoutSpans() {
    return new Oracle(
        query, shape, text, maxEdits, transpositions, ignoresCase, false, fuzzyWholeWord);
  }

  public Oracle wholeWord() {
    Shape word =
        shape == null
            ? null
            : Shape.sequence(Shape.Boundary.NO_WORD_BEFORE, shape, Shape.Boundary.NO_WORD_AFTER);
    return new Oracle(
        query.wholeWord(),
        word,
        text,
        maxEdits,
        transpositions,
        ignoresCase,
        knowsSpans,
        shape == null);
  }

  public boolean matches(List<String> values) {
    return values.stream().anyMatch(this::matches);
  }

  public boolean matches(String value) {
    int[] codePoints = codePoints(value);
    if (fuzzyWholeWord) {
      return IntStream.rangeClosed(0, codePoints.length)
          .anyMatch(start -> longest(codePoints, start, codePoints.length, maxEdits) >= start);
    }
    if (shape == null) {
      return IntStream.of(edits(codePoints, 0, codePoints.length, true))
          .anyMatch(edits -> edits <= maxEdits);
    }
    BitSet everywhere = new BitSet();
    everywhere.set(0, codePoints.length + 1);
    return !shape.ends(codePoints, everywhere, ignoresCase).isEmpty();
  }

  public List<Span> spans(List<String> values) {
    List<Span> spans = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      spans.addAll(spans(i, values.get(i)));
    }
    return spans;
  }

  private List<Span> spans(int index, String value) {
    int[] codePoints = codePoints(value);
    List<Span> spans = new ArrayList<>();
    BitSet taken = new BitSet();
    taken.set(codePoints.length);
    for (int edits = 0; edits <= maxEdits; edits++) {
      for (int start = 0; start < codePoints.length; start = taken.nextClearBit(start + 1)) {
        int end = longest(codePoints, start, taken.nextSetBit(start), edits);
        if (end > start) {
          taken.set(start, end);
          spans.add(
              new Span(
                  index, value.offsetByCodePoints(0, start), value.offsetByCodePoints(0, end)));
        }
      }
    }
    spans.sort(Comparator.comparingInt(Span::start));
    return spans;
  }

  /** Returns the end of the longest match from {@code start}; less than that if none. */
  public int longest(int[] value, int start, int limit, int allowedEdits) {
    if (shape != null) {
      BitSet here = new BitSet();
      here.set(start);
      return shape.ends(value, here, ignoresCase).previousSetBit(limit);
    }
    int[] edits = edits(value, start, Math.min(limit, start + text.length() + maxEdits), false);
    int length = edits.length - 1;
    while (length >= 0
        && (edits[length] > allowedEdits
            || (fuzzyWholeWord
                && (Shape.Boundary.isWord(value, start - 1)
                    || Shape.Boundary.isWord(value, start + length))))) {
      length--;
    }
    return start + length;
  }

  /** Returns Levenshtein's distance from the text to the substring that ends at each place. */
  private int[] edits(int[] value, int from, int to, boolean startAnywhere) {
    int[] row = new int[to - from + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = startAnywhere ? 0 : j;
    }
    int[] rowBefore = null;
    Shape.Range before = null;
    for (int wanted : codePoints(text)) {
      Shape.Range same = new Shape.Range(wanted, wanted, false);
      int[] next = new int[row.length];
      next[0] = row[0] + 1;
      for (int j = 1; j < row.length; j++) {
        int substitution = row[j - 1] + (same.accepts(value[from + j - 1], ignoresCase) ? 0 : 1);
        next[j] = Math.min(substitution, Math.min(row[j], next[j - 1]) + 1);
        if (transpositions
            && before != null
            && j > 1
            && before.accepts(value[from + j - 1], ignoresCase)
            && same.accepts(value[from + j - 2], ignoresCase)) {
          next[j] = Math.min(next[j], rowBefore[j - 2] + 1);
        }
      }
      before = same;
      rowBefore = row;
      row = next;
    }
    return row;
  }

  private static int[] codePoints(String text) {
    int[] codePoints = new int[text.codePointCount(0, text.length())];
    for (int i = 0, at = 0; i < codePoints.length; i++) {
      codePoints[i] = text.codePointAt(at);
      at += Character.charCount(codePoints[i]);
    }
    return codePoints;
  }

  @Override
  public String toString() {
    String description = query.toString();
    return description.length() > 500 ? description.substring(0, 500) + "..." : description;
  }
}
