package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The lines of a text file as the manual defines them, worked out in the plainest way. */
final class NaiveLines {
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
  private static final String HOLE = "\0\0\0\0";
  private static final char ESCAPE = 0x1b;

  private NaiveLines() {}

  /**
   * Returns the lines, or null where they depend on a guess.
   *
   * @param forced the file looks binary, so that a CR ends no line
   */
  static List<String> of(byte[] file, ReadOptions options, boolean forced) {
    // A char stands for each byte.
    String bytes = new String(file, ISO_8859_1);
    Charset charset = options.encoding().charset();
    for (Charset marked : MARKED) {
      if (bytes.startsWith(encode("\uFEFF", marked))) {
        charset = marked;
        bytes = bytes.substring(encode("\uFEFF", marked).length());
        break;
      }
    }
    String lf = encode("\n", charset == null ? UTF_8 : charset);
    String cr = encode("\r", charset == null ? UTF_8 : charset);
    // The detector is asked about a NUL, and about bytes that are not UTF-8.
    boolean detected =
        charset == null
            && (bytes.contains("\0")
                || !Arrays.equals(new String(file, UTF_8).getBytes(UTF_8), file));
    boolean markAfterHole =
        bytes.startsWith(HOLE) && bytes.matches("(?s)\0+[\u00ef\u00fe\u00ff].*");
    // The rest of the last unit may yet make an LF of it.
    int partial = bytes.length() % lf.length();
    boolean openBreak = partial > 0 && bytes.startsWith(cr, bytes.length() - partial - cr.length());
    // The kind of line break is judged from the beginning, which ends soon after any byte 0A.
    boolean longAndWide = lf.length() > 1 && file.length > 1 << 16 && bytes.contains(cr);
    if (openBreak
        || longAndWide
        || detected
        || markAfterHole
        || UTF_16.equals(charset)
        || bytes.endsWith("\0".repeat(lf.length()))) {
      return null;
    }
    List<String> lines = new ArrayList<>();
    for (String line : split(bytes, lf, cr, forced)) {
      String text = new String(bytesOf(line), charset == null ? UTF_8 : charset);
      if (text.matches("(?s).*([ -~]\0){4}.*") && !UTF_16LE.equals(charset)) {
        text = text.replace("\0", "");
      }
      text = text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
      lines.add(options.stripAnsi() ? stripEscapes(text) : text);
    }
    return lines;
  }

  private static List<String> split(String bytes, String lf, String cr, boolean forced) {
    int width = lf.length();
    String lineBreak = forced ? lf : cr;
    for (int at = 0; at < bytes.length(); at += width) {
      lineBreak = bytes.startsWith(lf, at) ? lf : lineBreak;
    }
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (start < bytes.length()) {
      while (bytes.startsWith(HOLE.substring(0, width), start)) {
        start += width;
      }
      int end = start;
      while (end < bytes.length() && !bytes.startsWith(lineBreak, end)) {
        end += width;
      }
      lines.add(bytes.substring(start, Math.min(end, bytes.length())));
      start = end + width;
    }
    return lines;
  }

  private static String stripEscapes(String line) {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < line.length(); ) {
      int end = line.charAt(at) == ESCAPE ? endOfEscape(line, at + 1) : -1;
      if (end < 0) {
        text.append(line.charAt(at++));
      } else {
        at = end;
      }
    }
    return text.toString();
  }

  /** Returns where a sequence of ECMA-48 ends, given the place after its ESC; or -1. */
  private static int endOfEscape(String line, int from) {
    if (line.startsWith("[", from)) {
      int last = skip(line, skip(line, from + 1, '0', '?'), ' ', '/');
      return skip(line, last, '@', '~') > last ? last + 1 : -1;
    }
    if (from < line.length() && "]PX^_".indexOf(line.charAt(from)) >= 0) {
      for (int at = from + 1; at < line.length() && line.charAt(at - 1) != ESCAPE; at++) {
        if (line.charAt(at) == 7 || line.startsWith(ESCAPE + "\\", at)) {
          return at + (line.charAt(at) == 7 ? 1 : 2);
        }
      }
    }
    int last = skip(line, from, ' ', '/');
    return skip(line, last, '0', '~') > last ? last + 1 : -1;
  }

  private static int skip(String line, int from, char least, char most) {
    int at = from;
    while (at < line.length() && line.charAt(at) >= least && line.charAt(at) <= most) {
      at++;
    }
    return at;
  }

  private static String encode(String text, Charset charset) {
    return new String(text.getBytes(charset), ISO_8859_1);
  }

  private static byte[] bytesOf(String bytes) {
    return bytes.getBytes(ISO_8859_1);
  }
}
