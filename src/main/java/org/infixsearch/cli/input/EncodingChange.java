package org.infixsearch.cli.input;

import java.util.function.IntUnaryOperator;

/**
 * Notices a log that changes between a <em>narrow</em> encoding, such as UTF-8, and the
 * <em>wide</em> UTF-16LE. Windows PowerShell's {@code >>} appends UTF-16LE to any file, and other
 * programs append their own to PowerShell's.
 *
 * <p>The evidence is in each two bytes. An ASCII character followed by NUL is a <em>wide unit</em>.
 * Two ASCII characters are a <em>narrow pair</em>, though a Chinese character in UTF-16 can look
 * like one. Each method is given the bytes from the start of a line, with -1 past the end of the
 * file.
 */
final class EncodingChange {
  /** What a line of a wide file turns out to be. */
  enum Verdict {
    WIDE,
    NARROW,
    /** Judged by so little that the verdict may change when the file grows. */
    NARROW_FOR_NOW
  }

  private static final int PROBE_BYTES = 64;
  private static final int MAX_LINE_PROBE_BYTES = 1 << 12;

  /** This many wide units in a row, or twice as many narrow pairs, are no accident. */
  private static final int SURE_UNITS = 8;

  private static final int FEW_UNITS = 3;

  /** The high byte of Japanese kana, and the digit zero. */
  private static final int KANA = 0x30;

  private EncodingChange() {}

  /**
   * Judges a line of a narrow file. Returns its length with its break if it is wide, or as much of
   * that as was looked at; else -1.
   */
  static int wideLength(IntUnaryOperator bytes) {
    boolean marked = hasMark(bytes, 0);
    if (isNarrowPair(bytes, 0) && isNarrowPair(bytes, 2)) {
      return -1;
    }
    int units = 0;
    int leadingUnits = 0;
    int pairs = 0;
    int at = 0;
    for (; at < MAX_LINE_PROBE_BYTES && bytes.applyAsInt(at) >= 0; at += 2) {
      boolean plausible = marked || leadingUnits > FEW_UNITS || units > 2 * pairs;
      boolean narrowBreak = bytes.applyAsInt(at) == '\n' || bytes.applyAsInt(at + 1) == '\n';
      // Looking past the end of a narrow line would hold up a pipe.
      if (narrowBreak && !plausible) {
        return -1;
      }
      if (bytes.applyAsInt(at) == '\n' && bytes.applyAsInt(at + 1) <= 0) {
        return marked || units >= FEW_UNITS || bytes.applyAsInt(at - 2) == '\r' ? at + 2 : -1;
      }
      units += isWideUnit(bytes, at) ? 1 : 0;
      leadingUnits += 2 * units == at + 2 ? 1 : 0;
      pairs += isNarrowPair(bytes, at) ? 1 : 0;
    }
    return marked || (units >= FEW_UNITS && units > 2 * pairs) ? at : -1;
  }

  /**
   * Judges by the bytes before the first NUL, which a wide line has in its line break at the
   * latest.
   */
  static Verdict judgeWide(IntUnaryOperator bytes) {
    byte[] probe = new byte[PROBE_BYTES];
    int length = 0;
    int pairs = 0;
    int next;
    while (length < PROBE_BYTES && (next = bytes.applyAsInt(length)) > 0) {
      pairs += length % 2 == 0 && isNarrowPair(bytes, length) ? 1 : 0;
      probe[length++] = (byte) next;
      if (next == '\n' && isText(probe, length, pairs > 0) && beginsWide(bytes, length)) {
        return Verdict.NARROW;
      }
    }
    if (length == PROBE_BYTES) {
      return pairs >= 3 * SURE_UNITS || isText(probe, backToCharacter(probe), pairs > FEW_UNITS)
          ? Verdict.NARROW
          : Verdict.WIDE;
    }
    boolean likely = length > 0 && (probe[length - 1] == '\n' || pairs >= SURE_UNITS);
    return likely && bytes.applyAsInt(length) < 0 && isText(probe, length, pairs > 0)
        ? Verdict.NARROW_FOR_NOW
        : Verdict.WIDE;
  }

  /** Whether a line that was read in one width has a stretch of text in the other. */
  static boolean hasOtherWidth(IntUnaryOperator bytes, int length, boolean wide) {
    int run = 0;
    int at = 0;
    while (at + 2 <= length && run < (wide ? 2 * SURE_UNITS : FEW_UNITS + 1)) {
      boolean other = wide ? isNarrowPair(bytes, at) : isWideUnit(bytes, at);
      run = other ? run + 1 : 0;
      at += wide || other ? 2 : 1;
    }
    return run == (wide ? 2 * SURE_UNITS : FEW_UNITS + 1);
  }

  private static boolean beginsWide(IntUnaryOperator bytes, int from) {
    for (int unit = 0; unit < FEW_UNITS; unit++) {
      int at = from + 2 * unit;
      if (!isWideUnit(bytes, at)) {
        return hasMark(bytes, from);
      }
      if (bytes.applyAsInt(at) == '\n') {
        break;
      }
    }
    return true;
  }

  private static boolean hasMark(IntUnaryOperator bytes, int at) {
    return bytes.applyAsInt(at) == 0xFF && bytes.applyAsInt(at + 1) == 0xFE;
  }

  /** The length of the bytes without their last character, which may be cut in two. */
  private static int backToCharacter(byte[] bytes) {
    int end = bytes.length - 1;
    while (end > 0 && (bytes[end] & 0xC0) == 0x80) {
      end--;
    }
    return end;
  }

  /** Whether the bytes are UTF-8 text, and have narrow pairs or other characters to show for it. */
  private static boolean isText(byte[] bytes, int length, boolean enoughPairs) {
    for (int at = 0; at < length; at++) {
      if (bytes[at] >= 0 && !isAscii(bytes[at])) {
        return false;
      }
    }
    MixedEncodingDecoder.Evidence evidence = MixedEncodingDecoder.weigh(bytes, 0, length);
    return !evidence.invalid() && (enoughPairs || evidence.utf8());
  }

  private static boolean isWideUnit(IntUnaryOperator bytes, int at) {
    return isAscii(bytes.applyAsInt(at)) && bytes.applyAsInt(at + 1) == 0;
  }

  private static boolean isNarrowPair(IntUnaryOperator bytes, int at) {
    return isPrintable(bytes.applyAsInt(at))
        && isPrintable(bytes.applyAsInt(at + 1))
        && bytes.applyAsInt(at + 1) != KANA;
  }

  private static boolean isPrintable(int b) {
    return b >= ' ' && b < 0x7F;
  }

  private static boolean isAscii(int b) {
    return isPrintable(b) || b == '\t' || b == '\r' || b == '\n' || b == 0x1B;
  }
}
