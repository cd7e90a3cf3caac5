package org.infixsearch.pattern.expression;

import org.apache.lucene.util.BytesRef;

/**
 * UTF-8, one code point at a time.
 *
 * @lucene.internal
 */
public final class Utf8 {
  public static final int MAX_LENGTH = 4;
  static final int MALFORMED = -1;

  /** The bits of a code point that each byte after the first carries. */
  public static final int TRAIL_BITS = 6;

  private static final int[] SMALLEST = {0, 0, 0x80, 0x800, 0x10000};

  private Utf8() {}

  /** Returns the length of the sequence that starts with this byte, or 0 if none does. */
  public static int sequenceLength(byte lead) {
    if (lead >= 0) {
      return 1;
    }
    int ones = Integer.numberOfLeadingZeros(~lead << 24);
    return ones == 1 || ones > MAX_LENGTH ? 0 : ones;
  }

  public static boolean isTrail(byte b) {
    return (b & 0xC0) == 0x80;
  }

  public static int leadBits(byte lead, int length) {
    return length == 1 ? lead : lead & (0x7F >>> length);
  }

  public static int append(int bits, byte trail) {
    return (bits << TRAIL_BITS) | (trail & 0x3F);
  }

  /** Returns the smallest code point that takes this many bytes. */
  public static int smallest(int length) {
    return SMALLEST[length];
  }

  /** Returns the code point of a sequence, or {@link #MALFORMED} if it is truncated or overlong. */
  public static int decode(byte[] bytes, int at, int length) {
    int c = leadBits(bytes[at], length);
    for (int i = 1; i < length; i++) {
      if (!isTrail(bytes[at + i])) {
        return MALFORMED;
      }
      c = append(c, bytes[at + i]);
    }
    return c < smallest(length) ? MALFORMED : c;
  }

  /** Returns the code point at an index into a text's array, or {@link #MALFORMED} if none. */
  public static int at(BytesRef text, int index) {
    int left = text.offset + text.length - index;
    if (left > 0 && text.bytes[index] >= 0) {
      return text.bytes[index];
    }
    int length = left > 0 ? sequenceLength(text.bytes[index]) : 0;
    return length == 0 || length > left ? MALFORMED : decode(text.bytes, index, length);
  }

  /** Returns the code point that ends at such an index, or {@link #MALFORMED} if none. */
  public static int before(BytesRef text, int index) {
    int start = index - 1;
    while (start > text.offset && isTrail(text.bytes[start])) {
      start--;
    }
    return start < text.offset ? MALFORMED : at(text, start);
  }

  /** Writes a code point and returns the index after it. */
  public static int encode(int c, byte[] bytes, int at) {
    if (c < 0x80) {
      bytes[at] = (byte) c;
      return at + 1;
    }
    int length = 2;
    while (length < MAX_LENGTH && c >= SMALLEST[length + 1]) {
      length++;
    }
    int rest = c;
    for (int i = length - 1; i > 0; i--, rest >>>= TRAIL_BITS) {
      bytes[at + i] = (byte) (0x80 | (rest & 0x3F));
    }
    bytes[at] = (byte) ((0xF00 >>> length) | rest);
    return at + length;
  }

  /** Replaces unpaired surrogates with U+FFFD, as encoding a value does. */
  public static String wellFormed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        StringBuilder mended = new StringBuilder(text.length());
        text.codePoints()
            .map(c -> Character.getType(c) == Character.SURROGATE ? 0xFFFD : c)
            .forEach(mended::appendCodePoint);
        return mended.toString();
      }
    }
    return text;
  }
}
