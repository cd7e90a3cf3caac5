package org.infixsearch.cli.input;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Notices a log that changes between a <em>narrow</em> encoding, such as UTF-8, and the
 * <em>wide</em> UTF-16LE. Windows PowerShell's {@code >>} appends UTF-16LE to any file, and other
 * programs append their own to PowerShell's.
 *
 * <p>The evidence is in each two bytes. An ASCII character followed by NUL is a <em>wide unit</em>.
 * Two ASCII characters are a <em>narrow pair</em>, though a Chinese character in UTF-16 can look
 * like one. Each method is given the bytes from the start of a line, with -1 past the end of the
 * file. If it reads that far, its answer may change when the file grows.
 */
final class EncodingChange {
  private static final int PROBE_BYTES = 64;
  private static final int MAX_LINE_PROBE_BYTES = 1 << 12;

  /** This many wide units in a row, or twice as many narrow pairs, are no accident. */
  private static final int SURE_UNITS = 8;

  private static final int FEW_UNITS = 3;

  /** The high byte of Japanese kana, and the digit zero. */
  private static final int KANA = 0x30;

  /** The high byte of box-drawing characters, and the percent sign. */
  private static final int BOX = 0x25;

  private EncodingChange() {}

  /** Judges a line of a narrow file. */
  static boolean isWide(IntUnaryOperator bytes) {
    boolean marked = hasMark(bytes, 0);
    if (isNarrowPair(bytes, 0) && isNarrowPair(bytes, 2)) {
      return false;
    }
    int units = 0;
    int leadingUnits = 0;
    int pairs = 0;
    for (int at = 0; at < MAX_LINE_PROBE_BYTES && bytes.applyAsInt(at) >= 0; at += 2) {
      boolean plausible = marked || leadingUnits > FEW_UNITS || units > 2 * pairs;
      boolean narrowBreak = bytes.applyAsInt(at) == '\n' || bytes.applyAsInt(at + 1) == '\n';
      // Looking past the end of a narrow line would hold up a pipe.
      if (narrowBreak && !plausible) {
        return false;
      }
      if (bytes.applyAsInt(at) == '\n' && bytes.applyAsInt(at + 1) <= 0) {
        return marked || units >= FEW_UNITS || bytes.applyAsInt(at - 2) == '\r';
      }
      units += isWideUnit(bytes, at) ? 1 : 0;
      leadingUnits += 2 * units == at + 2 ? 1 : 0;
      pairs += isNarrowPair(bytes, at) ? 1 : 0;
    }
    return marked || leadingUnits >= SURE_UNITS || (units >= FEW_UNITS && units > 2 * pairs);
  }

  /** Whether the bytes begin with too many wide units for an accident. */
  static boolean beginsSurelyWide(IntUnaryOperator bytes) {
    return IntStream.range(0, SURE_UNITS).allMatch(unit -> isWideUnit(bytes, 2 * unit));
  }

  /**
   * Judges a line of a wide file by the bytes before the first NUL, which a wide line has in its
   * line break at the latest. So a line is narrow only if an LF comes before that.
   */
  static boolean isNarrow(IntUnaryOperator bytes) {
    int length = 0;
    int pairs = 0;
    boolean anyBreak = false;
    int oddLine = 0;
    boolean looksNarrow = false;
    int next;
    while (length < MAX_LINE_PROBE_BYTES && (next = bytes.applyAsInt(length)) > 0) {
      pairs += length % 2 == 0 && isNarrowPair(bytes, length) ? 1 : 0;
      length++;
      if (length == PROBE_BYTES) {
        looksNarrow = pairs >= 3 * SURE_UNITS || isText(bytes, length, pairs > FEW_UNITS);
      }
      if (next == '\n' && length % 2 == 0 && endsNarrowLine(bytes, length, pairs)) {
        return true;
      }
      if (next == '\n' && (length % 2 == 0 || bytes.applyAsInt(length) > 0)) {
        anyBreak = true;
        oddLine = length % 2 == 1 ? length : oddLine;
      }
      if (looksNarrow && (anyBreak || length == MAX_LINE_PROBE_BYTES)) {
        return true;
      }
    }
    if (bytes.applyAsInt(length) < 0) {
      boolean likely = length > 0 && (bytes.applyAsInt(length - 1) == '\n' || pairs >= SURE_UNITS);
      boolean windowsBreak =
          length >= 2 && bytes.applyAsInt(length - 2) == '\r' && likely && pairs > 0;
      return looksNarrow || windowsBreak || (likely && isText(bytes, length, pairs > 0));
    }
    if (length == MAX_LINE_PROBE_BYTES && pairs > 0 && isText(bytes, length, pairs >= FEW_UNITS)) {
      return true;
    }
    return oddLine != 0 && isOddLineNarrow(bytes, oddLine, pairs);
  }

  /**
   * Judges an LF that in wide text would be the low byte of a character, as it is of 上. If it ends
   * a narrow line, the wide text after it is shifted by a byte.
   */
  private static boolean isOddLineNarrow(IntUnaryOperator bytes, int length, int pairs) {
    int lineBreak = wideBreak(bytes);
    if (lineBreak >= 0) {
      return lineBreak % 2 == 1;
    }
    return isText(bytes, length, pairs > 0) && beginsWide(bytes, length);
  }

  /**
   * Judges an LF that in wide text would be the high byte of a character. That would be one of
   * Gurmukhi or Gujarati, which seldom stands alone, and after a CR none at all.
   */
  private static boolean endsNarrowLine(IntUnaryOperator bytes, int length, int pairs) {
    return bytes.applyAsInt(length - 2) == '\r'
        || pairs >= FEW_UNITS
        || isText(
            bytes,
            length,
            pairs > 0
                && bytes.applyAsInt(length - 3) != '\n'
                && bytes.applyAsInt(length + 1) != '\n');
  }

  /** The offset of the first LF that a NUL follows, or -1 if there is none near. */
  static int wideBreak(IntUnaryOperator bytes) {
    for (int at = 0; at < 2 * MAX_LINE_PROBE_BYTES && bytes.applyAsInt(at) >= 0; at++) {
      if (bytes.applyAsInt(at) == '\n' && bytes.applyAsInt(at + 1) == 0) {
        return at;
      }
    }
    return -1;
  }

  /** Whether a line that was read in one width has a stretch of text in the other. */
  static boolean hasOtherWidth(IntUnaryOperator bytes, int length, boolean wide) {
    int enough = wide ? 2 * SURE_UNITS : FEW_UNITS + 1;
    int run = 0;
    int at = 0;
    while (at + 2 <= length && run < enough) {
      boolean other = wide ? isNarrowPair(bytes, at) : isWideUnit(bytes, at);
      // A row of one wide character, such as a bullet, is no more evidence than the first of them.
      boolean repeat = wide && run > 0 && unit(bytes, at) == unit(bytes, at - 2);
      run = !other ? 0 : repeat ? run : run + 1;
      at += wide || other ? 2 : 1;
    }
    return run == enough;
  }

  private static int unit(IntUnaryOperator bytes, int at) {
    return bytes.applyAsInt(at) | bytes.applyAsInt(at + 1) << 8;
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

  /**
   * Whether the bytes are UTF-8 text, and have narrow pairs or other characters to show for it. A
   * last character beyond ASCII is left out, as it may be cut in two.
   */
  private static boolean isText(IntUnaryOperator bytes, int length, boolean enoughPairs) {
    byte[] text = new byte[length];
    for (int at = 0; at < length; at++) {
      text[at] = (byte) bytes.applyAsInt(at);
      if (text[at] >= 0 && !isAscii(text[at])) {
        return false;
      }
    }
    int end = length - 1;
    while (end > 0 && (text[end] & 0xC0) == 0x80) {
      end--;
    }
    MixedEncodingDecoder.Evidence evidence = MixedEncodingDecoder.weigh(text, 0, end);
    return !evidence.invalid() && (enoughPairs || evidence.utf8());
  }

  private static boolean isWideUnit(IntUnaryOperator bytes, int at) {
    return isAscii(bytes.applyAsInt(at)) && bytes.applyAsInt(at + 1) == 0;
  }

  private static boolean isNarrowPair(IntUnaryOperator bytes, int at) {
    return isPrintable(bytes.applyAsInt(at))
        && isPrintable(bytes.applyAsInt(at + 1))
        && bytes.applyAsInt(at + 1) != KANA
        && bytes.applyAsInt(at + 1) != BOX;
  }

  private static boolean isPrintable(int b) {
    return b >= ' ' && b < 0x7F;
  }

  private static boolean isAscii(int b) {
    return isPrintable(b) || b == '\t' || b == '\r' || b == '\n' || b == 0x1B;
  }
}
