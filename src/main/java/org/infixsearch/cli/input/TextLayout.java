package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file, judged from its beginning.
 *
 * @param guessed neither a byte-order mark nor the user named the charset
 * @param stripAnsi escape sequences are taken out of the lines
 * @lucene.internal
 */
public record TextLayout(Charset charset, boolean guessed, Layout layout, boolean stripAnsi) {
  /** How a file is cut into lines, or why it has none. */
  public enum Layout {
    /** LF or CRLF. */
    LF,
    /** The beginning has no LF, so a CR ends a line too. */
    CR,
    /** Nothing: it is not text. */
    BINARY,
    /** As {@link #LF}, in a binary file that the user wants read. */
    FORCED,
    /** Nothing: its members have the lines. */
    ARCHIVE
  }

  /** UTF-32LE comes before UTF-16LE, whose byte-order mark is a prefix of UTF-32LE's. */
  private static final List<Charset> MARKED =
      List.of(UTF_8, Encoding.UTF_32LE, Encoding.UTF_32BE, UTF_16LE, UTF_16BE);

  /**
   * Detects the format from the first {@code length} bytes. A byte-order mark overrides the
   * requested encoding.
   */
  static TextLayout detect(byte[] bytes, int length, ReadOptions options) {
    Charset known = options.encoding().charset();
    for (Charset charset : MARKED) {
      if (markLength(charset, bytes, length) > 0) {
        known = charset;
        break;
      }
    }
    if (UTF_16.equals(known)) {
      known = UTF_16BE.equals(guessUtf16(bytes, length)) ? UTF_16BE : UTF_16LE;
    }
    Charset charset = known != null ? known : guess(bytes, length);
    CodeUnits units = CodeUnits.of(charset);
    byte[] all = Arrays.copyOf(bytes, length);
    byte[] text = units.width() == 1 ? withoutWideLines(bytes, length) : all;
    boolean binary = isBinary(units, text);
    if (binary && options.forceText()) {
      return new TextLayout(
          known != null ? known : UTF_8, known == null, Layout.FORCED, options.stripAnsi());
    }
    // Unless the encoding may change, every byte is read in it.
    boolean hasCr = has('\r', units, options.encoding().equals(Encoding.AUTO) ? text : all);
    Layout layout =
        binary ? Layout.BINARY : hasCr && !has('\n', units, all) ? Layout.CR : Layout.LF;
    return new TextLayout(charset, known == null, layout, options.stripAnsi());
  }

  /** The length of the charset's byte-order mark if the bytes begin with it, else 0. */
  static int markLength(Charset charset, byte[] bytes, int length) {
    if (!MARKED.contains(charset)) {
      return 0;
    }
    byte[] mark = "\uFEFF".getBytes(charset);
    return Arrays.equals(mark, 0, mark.length, bytes, 0, Math.min(length, mark.length))
        ? mark.length
        : 0;
  }

  private static Charset guess(byte[] bytes, int length) {
    Charset utf16 = guessUtf16(bytes, length);
    if (utf16 != null && !EncodingChange.isNarrow(from(bytes, 0, length))) {
      return utf16;
    }
    // The last character may be cut in two, which would look like Windows-1252.
    int end = length;
    while (end > 0 && bytes[end - 1] < 0) {
      end--;
    }
    byte[] narrow = withoutWideLines(bytes, end);
    MixedEncodingDecoder.Evidence evidence = MixedEncodingDecoder.weigh(narrow, 0, narrow.length);
    return evidence.invalid() && !evidence.utf8() ? MixedEncodingDecoder.WINDOWS_1252 : UTF_8;
  }

  private static IntUnaryOperator from(byte[] bytes, int start, int end) {
    return at -> start + at < end ? bytes[start + at] & 0xFF : -1;
  }

  /** A copy of narrow text without any lines of UTF-16LE, whose bytes would pass for binary. */
  private static byte[] withoutWideLines(byte[] bytes, int length) {
    ByteArrayOutputStream narrow = new ByteArrayOutputStream(length);
    int start = 0;
    while (start < length) {
      boolean wide = EncodingChange.isWide(from(bytes, start, length));
      int width = wide ? 2 : 1;
      int end = start + width;
      while (end < length && (bytes[end - width] != '\n' || (wide && bytes[end - 1] != 0))) {
        end += width;
      }
      narrow.write(bytes, start, wide ? 0 : end - start);
      start = end;
    }
    return narrow.toByteArray();
  }

  /**
   * Detects UTF-16 by its ASCII code units: at least 75% of the text, or 10% if there is a line
   * break.
   */
  private static @Nullable Charset guessUtf16(byte[] bytes, int length) {
    int total = length / 2;
    // A character such as 一 is ASCII in the other byte order.
    boolean littleEndian = EncodingChange.beginsSurelyWide(from(bytes, 0, length));
    for (Charset charset : littleEndian ? List.of(UTF_16LE) : List.of(UTF_16LE, UTF_16BE)) {
      CodeUnits units = CodeUnits.of(charset);
      int ascii = 0;
      boolean lineBreak = false;
      for (int at = 0; at + 2 <= length; at += 2) {
        int unit = units.read(bytes, at);
        ascii += unit < 0x7F && !isBinary(unit) ? 1 : 0;
        lineBreak |= unit == '\n' || unit == '\r';
      }
      if ((ascii > 0 && ascii >= 0.75 * total)
          || (lineBreak && ascii >= Math.max(4, 0.1 * total))) {
        return charset;
      }
    }
    return null;
  }

  /**
   * NULs alone do not make a file binary: a crash, or a truncation under a running writer, leaves a
   * run of them in a log. So a run counts once, and up to 1% of a text may be other {@linkplain
   * #isBinary(int) binary} code units, not counting those that separate fields.
   */
  private static boolean isBinary(CodeUnits units, byte[] bytes) {
    boolean printable = false;
    boolean nul = false;
    int counted = 0;
    int odd = 0;
    int previous = -1;
    for (int at = 0; at + units.width() <= bytes.length; at += units.width()) {
      int unit = units.read(bytes, at);
      nul |= unit == 0;
      printable |= unit >= ' ' && unit < 0x7F;
      if (unit != 0 || previous != 0) {
        counted++;
        odd += isBinary(unit) && !separatesFields(unit) ? 1 : 0;
      }
      previous = unit;
    }
    return nul && (odd > counted / 100 || !printable);
  }

  private static boolean has(char wanted, CodeUnits units, byte[] bytes) {
    for (int at = 0; at + units.width() <= bytes.length; at += units.width()) {
      if (units.read(bytes, at) == wanted) {
        return true;
      }
    }
    return false;
  }

  /** Control characters, except ESC and those from BEL to CR, which programs do print. */
  private static boolean isBinary(int unit) {
    return unit >= 0 && unit < ' ' && !(unit >= 7 && unit <= '\r') && unit != 0x1B;
  }

  /** NUL, the SOH of FIX messages, and ASCII's four separators. */
  private static boolean separatesFields(int unit) {
    return unit <= 1 || unit >= 0x1C;
  }
}
