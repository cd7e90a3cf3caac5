package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.List;

/** The lines of a text file as the manual defines them, worked out in the plainest way. */
final class NaiveLines {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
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
    boolean automatic = charset == null;
    for (Charset marked : MARKED) {
      if (bytes.startsWith(encode("\uFEFF", marked))) {
        charset = marked;
        bytes = bytes.substring(encode("\uFEFF", marked).length());
        break;
      }
    }
    String lf = encode("\n", charset == null ? UTF_8 : charset);
    String cr = encode("\r", charset == null ? UTF_8 : charset);
    boolean mayChange =
        automatic
            && (UTF_16LE.equals(charset)
                || (lf.length() == 1 && (bytes.contains("\0") || bytes.contains("\u00ff\u00fe"))));
    boolean markAfterHole =
        bytes.startsWith(HOLE) && bytes.matches("(?s)\0+[\u00ef\u00fe\u00ff].*");
    // The rest of the last unit may yet make an LF of it.
    int partial = bytes.length() % lf.length();
    boolean openBreak = partial > 0 && bytes.startsWith(cr, bytes.length() - partial - cr.length());
    // The kind of line break is judged from the beginning, which ends soon after any byte 0A.
    boolean longAndWide = lf.length() > 1 && file.length > 1 << 16 && bytes.contains(cr);
    if (openBreak
        || longAndWide
        || mayChange
        || markAfterHole
        || UTF_16.equals(charset)
        || bytes.endsWith(HOLE)) {
      return null;
    }
    List<String> lines = new ArrayList<>();
    for (String line : split(bytes, lf, cr, forced)) {
      String text = charset == null ? decodeMixed(line) : new String(bytesOf(line), charset);
      if (text == null) {
        return null;
      }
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
      boolean hole = bytes.startsWith(HOLE, start);
      while (hole && bytes.startsWith(HOLE.substring(0, width), start)) {
        start += width;
      }
      int end = start;
      while (end < bytes.length() && !bytes.startsWith(lineBreak, end)) {
        end += width;
      }
      String line = bytes.substring(start, Math.min(end, bytes.length()));
      boolean endsInCr = line.length() % width == 0 && line.endsWith(cr);
      lines.add(endsInCr ? line.substring(0, line.length() - width) : line);
      start = end + width;
    }
    return lines;
  }

  /**
   * Reads UTF-8, and any other bytes as Windows-1252. Returns null if a letter is followed by what
   * could be either, in a file that may not be all UTF-8.
   */
  private static String decodeMixed(String line) {
    ByteBuffer in = ByteBuffer.wrap(bytesOf(line));
    CharBuffer out = CharBuffer.allocate(line.length());
    CharsetDecoder strict = UTF_8.newDecoder();
    while (strict.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
    }
    boolean ambiguous =
        new String(bytesOf(line), WINDOWS_1252).matches("(?s).*[A-Za-z][Æ-ô][…‘’“”–—™®«»\u00a0].*");
    return ambiguous ? null : out.flip().toString();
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
