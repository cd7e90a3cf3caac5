package org.infixsearch.pattern.automata;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.text.BytesFinder;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * Finds what every match of a pattern starts with, several bytes at a time. A {@link Dfa} skips to
 * there, since it reads only one byte at a time. Safe for use by many threads.
 *
 * @lucene.internal
 */
public interface Opening {
  /** This bounds what is read again each time that the automaton comes back without a match. */
  int MAX_LENGTH = 128;

  /** Returns the first index within {@code [from, to)} at which a match may start, or -1. */
  int indexIn(byte[] text, int from, int to);

  /** Returns the opening of a pattern that starts with a text or a run of a class, or else null. */
  static @Nullable Opening of(Expr pattern, boolean ignoreCase) {
    Expr first =
        pattern.items().stream()
            .filter(item -> !(item instanceof Expr.Boundary))
            .findFirst()
            .orElse(pattern);
    if (first instanceof Expr.Text(String text) && text.length() > 1 && !ignoreCase) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return new BytesFinder(Arrays.copyOf(bytes, Math.min(bytes.length, MAX_LENGTH)))::indexIn;
    }
    return first instanceof Expr.Repeat(Expr.Chars(CharSet set), int min, int max)
            && min >= Run.MIN_LENGTH
        ? new Run(set, min)
        : null;
  }

  /**
   * A run of a class, as in <code>[0-9]{10}</code>. Each place is tested from its last byte
   * backwards, so one byte outside the class rules out all places that would have it.
   */
  final class Run implements Opening {
    private static final int MIN_LENGTH = 4;

    private static final int ASCII = 0x80;

    private final boolean[] members = new boolean[256];
    private final int length;

    private Run(CharSet set, int length) {
      this.length = Math.min(length, MAX_LENGTH);
      boolean beyondAscii = set.rangeCount() > 0 && set.last(set.rangeCount() - 1) >= ASCII;
      for (int b = 0; b < (Framing.START & 0xFF); b++) {
        members[b] = b < ASCII ? set.contains(b) : beyondAscii;
      }
    }

    @Override
    public int indexIn(byte[] text, int from, int to) {
      // The bytes from start up to known are in the class.
      for (int start = from, known = from; start <= to - length; ) {
        int at = start + length - 1;
        while (at >= known && members[text[at] & 0xFF]) {
          at--;
        }
        if (at < known) {
          return start;
        }
        known = start + length;
        start = at + 1;
      }
      return -1;
    }
  }
}
