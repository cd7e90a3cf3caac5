package org.infixsearch.pattern.automata;

import java.util.Collection;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.text.Framing;

/**
 * Groups bytes into equivalence classes for a pattern, which shortens the rows of a {@link Dfa}'s
 * table.
 */
final class ByteClasses {
  private static final int ASCII = 0x80;

  private final byte[] classes = new byte[256];
  private final int count;

  ByteClasses(Collection<CharSet> sets) {
    boolean[] startsClass = new boolean[classes.length + 1];
    boolean onlyAscii = true;
    for (CharSet set : sets) {
      for (int range = 0; range < set.rangeCount() && set.first(range) < ASCII; range++) {
        startsClass[set.first(range)] = true;
        startsClass[Math.min(set.last(range) + 1, ASCII)] = true;
      }
      onlyAscii &= set.isUniform(ASCII, Character.MAX_CODE_POINT);
    }
    // Split non-ASCII bytes by UTF-8 role, and by value if any set tells such characters apart.
    for (int b = ASCII; b < classes.length; b++) {
      startsClass[b] =
          !onlyAscii
              || b >= (Framing.START & 0xFF)
              || Utf8.sequenceLength((byte) b) != Utf8.sequenceLength((byte) (b - 1));
    }
    int last = 0;
    for (int b = 1; b < classes.length; b++) {
      last += startsClass[b] ? 1 : 0;
      classes[b] = (byte) last;
    }
    count = last + 1;
  }

  int of(byte b) {
    return classes[b & 0xFF] & 0xFF;
  }

  int count() {
    return count;
  }
}
