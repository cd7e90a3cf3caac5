package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;

/**
 * How to read a file, judged from its beginning.
 *
 * @param guessed neither a byte-order mark nor the user named the charset
 * @param stripAnsi escape sequences are taken out of the lines
 * @lucene.internal
 */
public record TextLayout(Charset charset, boolean guessed, Layout layout, boolean stripAnsi) {
  /** How a file is cut into lines, or why it has none. The names are stored in the index. */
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
  static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  /** Judges a file by its first bytes. A byte-order mark overrides the requested encoding. */
  static TextLayout detect(byte[] sample, ReadOptions options) {
    Charset known = options.encoding().charset();
    for (Charset charset : MARKED.reversed()) {
      known = markLength(charset, sample) > 0 ? charset : known;
    }
    if (UTF_16.equals(known)) {
      known = LineDecoder.detect(sample).equals(UTF_16BE) ? UTF_16BE : UTF_16LE;
    }
    Charset charset = known != null ? known : LineDecoder.detect(sample);
    String text = new String(sample, charset);
    Layout layout = text.indexOf('\n') < 0 && text.indexOf('\r') >= 0 ? Layout.CR : Layout.LF;
    if (isBinary(text)) {
      layout = options.forceText() ? Layout.FORCED : Layout.BINARY;
      charset = known != null ? known : UTF_8;
    }
    return new TextLayout(charset, known == null, layout, options.stripAnsi());
  }

  /** The length of the charset's byte-order mark if the bytes begin with it, else 0. */
  static int markLength(Charset charset, byte[] bytes) {
    byte[] mark = MARKED.contains(charset) ? "\uFEFF".getBytes(charset) : new byte[0];
    int length = Math.min(bytes.length, mark.length);
    return Arrays.equals(mark, 0, mark.length, bytes, 0, length) ? length : 0;
  }

  /**
   * NULs alone do not make a file binary: a crash, or a truncation under a running writer, leaves a
   * run of them in a log. So up to 1% of the rest may be other control characters, not counting
   * those that programs print (BEL to CR, and ESC) or separate fields with (SOH, and FS to US).
   */
  private static boolean isBinary(String text) {
    if (text.indexOf(0) < 0) {
      return false;
    }
    String appendedUtf16 = "(?md)^\0?" + LineDecoder.WIDE_ASCII + ".*";
    String rest = text.replaceAll(appendedUtf16, "").replaceAll("\0+", "\0");
    long odd = rest.chars().filter(c -> (c > 1 && c < 7) || (c > '\r' && c < 0x1B)).count();
    return odd > rest.length() / 100 || text.chars().noneMatch(c -> c >= ' ' && c < 0x7F);
  }
}
