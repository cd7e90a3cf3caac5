package org.infixsearch.highlight;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.infixsearch.pattern.automata.SpanFinder;
import org.jspecify.annotations.Nullable;

/**
 * A value as the user wrote it, and its <em>marks</em>: the parts to highlight. A mark covers whole
 * characters as a reader sees them (grapheme clusters), so a letter keeps its combining marks.
 * Matches that overlap are one mark. Marks take two bits for each char, however many there are.
 *
 * @lucene.internal
 */
public final class MarkedText {
  private static final Pattern CHARACTER = Pattern.compile("\\X");

  /** Below this, no two chars form one character, except for a line break of CR and LF. */
  private static final char FIRST_COMBINING = 0x300;

  private final String text;

  /** The chars that are in a mark. */
  private final BitSet marked = new BitSet();

  /** The chars that are in the same mark as the char before them. */
  private final BitSet continued = new BitSet();

  private @Nullable BitSet boundaries;

  // The text as it was last normalized. Most patterns of a query share this.
  private String normalized;
  private @Nullable Alignment alignment;

  // Where the current pattern's marks start and end.
  private int firstStart;
  private int lastEnd;

  /** Makes a text with no marks yet. */
  public MarkedText(String text) {
    this.text = text;
    normalized = text;
  }

  /** Returns a text with the marks of one pattern, as for {@link #mark}. */
  public static MarkedText of(
      String text, SpanFinder pattern, UnaryOperator<String> normalizer, int limit) {
    MarkedText result = new MarkedText(text);
    result.mark(pattern, normalizer, limit);
    return result;
  }

  /**
   * Marks a pattern's matches in what a normalizer makes of the text, if they start before the
   * index {@code limit} of the text itself. Returns where the first starts, or -1 if there is none.
   */
  public int mark(SpanFinder pattern, UnaryOperator<String> normalizer, int limit) {
    String searched = normalizer.apply(text);
    firstStart = -1;
    lastEnd = 0;
    if (searched.equals(text)) {
      pattern.find(text, limit, this::add);
      return firstStart;
    }
    if (alignment == null || !searched.equals(normalized)) {
      normalized = searched;
      alignment = new Alignment(text, boundaries(), searched, normalizer);
    }
    SpanFinder.Sink withinLimit =
        (start, end) -> {
          if (start < limit) {
            add(start, end);
          }
        };
    pattern.find(searched, searched.length(), alignment.mapBack(withinLimit));
    return firstStart;
  }

  private void add(int start, int end) {
    if (end > lastEnd) {
      int from = boundaries().previousSetBit(start);
      lastEnd = boundaries().nextSetBit(end);
      marked.set(from, lastEnd);
      continued.set(from + 1, lastEnd);
      firstStart = firstStart < 0 ? from : firstStart;
    }
  }

  /** Returns the indexes at which a character starts or ends. */
  public BitSet boundaries() {
    if (boundaries == null) {
      boundaries = new BitSet();
      boundaries.set(0, text.length() + 1);
      Matcher character = CHARACTER.matcher(text);
      for (int at = 0; at < text.length() - 1; at++) {
        char first = text.charAt(at);
        boolean mayJoin = first == '\r' || Math.max(first, text.charAt(at + 1)) >= FIRST_COMBINING;
        if (mayJoin && character.find(at)) {
          boundaries.clear(at + 1, character.end());
          at = character.end() - 1;
        }
      }
    }
    return boundaries;
  }

  /** Returns the text, without tags. */
  public String text() {
    return text;
  }

  /** Returns the start of the first mark at or after {@code from}, or else the text's length. */
  public int nextStart(int from) {
    int start = marked.nextSetBit(from);
    return start < 0 ? text.length() : start;
  }

  /** Returns the end of the mark that starts at {@code start}. */
  public int end(int start) {
    return continued.nextClearBit(start + 1);
  }

  /** Hands on each mark, in order. */
  public void forEachMark(SpanFinder.Sink sink) {
    for (int at = nextStart(0); at < text.length(); at = nextStart(end(at))) {
      sink.accept(at, end(at));
    }
  }
}
