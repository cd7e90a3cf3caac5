package org.infixsearch.facet;

import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.pattern.plan.Lookup;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.infixsearch.text.Framing;

/**
 * Counts what follows a text. A <em>stretch</em> is what follows an occurrence of a text, up to the
 * first stop character, the end of the value or 256 code points. Safe for use by many threads.
 *
 * @lucene.internal
 */
public final class StretchRule implements KeyRule {
  /** What {@link #end} returns if the bytes run out before the stretch does. */
  static final int OPEN = -1;

  private static final int MAX_CODE_POINTS = 256;
  private static final int ASCII = 0x80;

  private final Lookup.Literal literal;
  private final IntPredicate stops;
  private final boolean[] stopsAscii = new boolean[ASCII];

  /**
   * Makes a rule for a text that is not empty, and a test for the code points that end a stretch.
   */
  public StretchRule(String text, boolean ignoreCase, IntPredicate stops) {
    Plan plan =
        PatternSpec.contains(text)
            .compile(new ParseOptions(ignoreCase, ParseOptions.PLAIN.normalizer()));
    literal = plan.literalsInOrder().getFirst();
    this.stops = stops;
    for (int c = 0; c < ASCII; c++) {
      stopsAscii[c] = stops.test(c);
    }
  }

  @Override
  public KeyFinder newFinder() {
    return new StretchFinder(this);
  }

  @Override
  public SegmentTally newTally(LongConsumer spend, SegmentTally.Sink sink) {
    return new StretchTally(this, spend, sink);
  }

  /** Returns the text that a stretch follows. */
  Lookup.Literal literal() {
    return literal;
  }

  /** Tells whether this byte alone is enough to end a stretch. */
  boolean stopsAt(byte next) {
    return next >= 0 ? stopsAscii[next] : next == Framing.END;
  }

  /**
   * Returns where the stretch that starts at {@code from} ends, or {@link #OPEN} if that is not
   * before {@code to}.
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
      if (length > 1 && stops.test(Utf8.decode(bytes, at, length))) {
        return at;
      }
      at += length;
    }
    return at;
  }
}
