package org.infixsearch.facet;

import java.util.BitSet;
import java.util.function.LongConsumer;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.expression.CaseFolding;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Framing;
import org.infixsearch.text.Scratch;

/**
 * Finds the keys that follow a text. Each occurrence of the text is followed by one, which runs up
 * to the first stop character, the end of the value or 256 code points.
 *
 * @lucene.internal
 */
public final class AfterTextFinder extends KeyFinder {
  /** What {@link #end} returns if the bytes run out before the key does. */
  static final int OPEN = -1;

  private static final int MAX_CODE_POINTS = 256;

  /** The text that a key follows. */
  final Lookup.Literal literal;

  private final BitSet stops;
  private final Scratch folded = new Scratch();

  /** Takes the text, and the code points that end a key. */
  public AfterTextFinder(Lookup.Literal literal, BitSet stops) {
    this.literal = literal;
    this.stops = stops;
  }

  @Override
  public void find(BytesRef values, LongConsumer spend) {
    clear();
    BytesFinder finder = literal.finder();
    byte[] bytes = values.bytes;
    int limit = values.offset + values.length;
    boolean caseless = literal.isCaseless();
    BytesRef searched = caseless ? CaseFolding.fold(values, folded) : values;
    int searchedLimit = searched.offset + searched.length;
    int length = finder.needle().length;
    // Folding keeps the characters but not their lengths, so the two texts are walked in step.
    int inFolded = searched.offset;
    int inValues = values.offset;
    for (int at = finder.indexIn(searched.bytes, searched.offset, searchedLimit);
        at >= 0;
        at = finder.nextIndexIn(searched.bytes, at, searchedLimit)) {
      while (caseless && inFolded < at + length) {
        inFolded = nextChar(searched.bytes, inFolded, searchedLimit);
        inValues = nextChar(bytes, inValues, limit);
      }
      int start = caseless ? inValues : at + length;
      int end = end(bytes, start, limit);
      add(bytes, start, end == OPEN ? Math.max(start, limit - 1) : end);
      spend.accept(1 + Math.max(0, end - start));
    }
  }

  private static int nextChar(byte[] text, int at, int limit) {
    int next = Math.min(at + 1, limit);
    while (next < limit && Utf8.isTrail(text[next])) {
      next++;
    }
    return next;
  }

  /** Tells whether this byte alone is enough to end a key. */
  boolean stopsAt(byte next) {
    return next >= 0 ? stops.get(next) : next == Framing.END;
  }

  /**
   * Returns where the key that starts at {@code from} ends, or {@link #OPEN} if that is not before
   * {@code to}.
   */
  int end(byte[] bytes, int from, int to) {
    int at = from;
    for (int count = 0; count < MAX_CODE_POINTS; count++) {
      if (at == to) {
        return OPEN;
      }
      if (stopsAt(bytes[at])) {
        return at;
      }
      int length = Math.max(1, Utf8.sequenceLength(bytes[at]));
      if (length > to - at) {
        return OPEN;
      }
      if (length > 1 && stops.get(Utf8.decode(bytes, at, length))) {
        return at;
      }
      at += length;
    }
    return at;
  }
}
