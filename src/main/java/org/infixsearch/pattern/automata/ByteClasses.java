package org.infixsearch.pattern.automata;

import java.util.Collection;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.text.Framing;

/** Groups the bytes that a pattern cannot tell apart, so that a {@link Dfa} has short rows. */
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
    // Beyond ASCII, a byte's role in UTF-8 always matters, and its value if any set cares.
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
