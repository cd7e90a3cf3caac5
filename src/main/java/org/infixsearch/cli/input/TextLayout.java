package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file, judged from its beginning.
 *
 * @param guessed neither a byte-order mark nor the user named the charset
 * @lucene.internal
 */
public record TextLayout(Charset charset, boolean guessed, Layout layout) {
  /** The line separator. */
  public enum Layout {
    /** LF or CRLF. */
    LF,
    /** The beginning has no LF, so a CR ends a line too. */
    CR,
    /** Nothing: it is not text. */
    BINARY
  }

  /** UTF-32LE comes before UTF-16LE, whose byte-order mark is a prefix of UTF-32LE's. */
  private static final List<Charset> MARKED =
      List.of(UTF_8, Encoding.UTF_32LE, Encoding.UTF_32BE, UTF_16LE, UTF_16BE);

  /**
   * Detects the format from the first {@code length} bytes. A byte-order mark overrides the
   * requested encoding.
   */
  static TextLayout detect(byte[] bytes, int length, Encoding requested) {
    Charset known = requested.charset();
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
    return new TextLayout(charset, known == null, layoutOf(CodeUnits.of(charset), bytes, length));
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
    if (utf16 != null) {
      return utf16;
    }
    // The last character may be cut in two, which would look like Windows-1252.
    int end = length;
    while (end > 0 && bytes[end - 1] < 0) {
      end--;
    }
    MixedEncodingDecoder.Evidence evidence = MixedEncodingDecoder.weigh(bytes, 0, end);
    return evidence.invalid() && !evidence.utf8() ? MixedEncodingDecoder.WINDOWS_1252 : UTF_8;
  }

  /**
   * Detects UTF-16 by its ASCII code units: at least 75% of the text, or 10% if there is a line
   * break.
   */
  private static @Nullable Charset guessUtf16(byte[] bytes, int length) {
    int total = length / 2;
    for (Charset charset : List.of(UTF_16LE, UTF_16BE)) {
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
   * A NUL alone does not make a file binary: a crash, or a truncation under a running writer,
   * leaves a run of them in a log. So a run counts once, and text may have up to 1% of {@linkplain
   * #isBinary binary} code units.
   */
  private static Layout layoutOf(CodeUnits units, byte[] bytes, int length) {
    boolean lineFeed = false;
    boolean carriageReturn = false;
    boolean nul = false;
    int counted = 0;
    int odd = 0;
    int previous = -1;
    for (int at = 0; at + units.width() <= length; at += units.width()) {
      int unit = units.read(bytes, at);
      lineFeed |= unit == '\n';
      carriageReturn |= unit == '\r';
      nul |= unit == 0;
      if (unit != 0 || previous != 0) {
        counted++;
        odd += isBinary(unit) ? 1 : 0;
      }
      previous = unit;
    }
    if (nul && odd > counted / 100) {
      return Layout.BINARY;
    }
    return carriageReturn && !lineFeed ? Layout.CR : Layout.LF;
  }

  /** Control characters, except ESC and those from BEL to CR, which programs do print. */
  private static boolean isBinary(int unit) {
    return unit >= 0 && unit < ' ' && !(unit >= 7 && unit <= '\r') && unit != 0x1B;
  }
}
