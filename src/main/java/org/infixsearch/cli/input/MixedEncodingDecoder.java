package org.infixsearch.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/**
 * Reads bytes that may be UTF-8, Windows-1252 or, as in a log that several programs write, both.
 * What is UTF-8 is read so, and every other byte as Windows-1252.
 *
 * <p>The catch is that Windows-1252 can be valid UTF-8 by accident, when an accented letter ends a
 * word and punctuation follows: the bytes of {@code ß“} in {@code „Spaß“} spell a letter of N'Ko.
 * Such a sequence is no evidence of UTF-8.
 *
 * @lucene.internal
 */
public final class MixedEncodingDecoder {
  public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final String PUNCTUATION = "…‘’“”–—™®«»\u00a0";
  private static final char[] CHARACTERS = new char[256];

  static {
    for (int b = 0; b < CHARACTERS.length; b++) {
      CHARACTERS[b] = new String(new byte[] {(byte) b}, WINDOWS_1252).charAt(0);
    }
  }

  private MixedEncodingDecoder() {}

  /**
   * What the non-ASCII bytes suggest about the encoding.
   *
   * @param utf8 a UTF-8 sequence occurs that is unlikely to be Windows-1252 text
   * @param invalid a byte occurs that is not UTF-8
   */
  record Evidence(boolean utf8, boolean invalid) {}

  static Evidence weigh(byte[] bytes, int from, int to) {
    boolean utf8 = false;
    boolean invalid = false;
    int at = from;
    while (at < to) {
      int length = sequenceLength(bytes, at, to);
      invalid |= length == 0;
      utf8 |= length > 1 && !(at > from && isAccident(bytes, at, length));
      at += Math.max(1, length);
    }
    return new Evidence(utf8, invalid);
  }

  /** Decodes UTF-8 with stray bytes of Windows-1252 in it. */
  static String decodeMixed(byte[] bytes, int from, int to) {
    StringBuilder text = new StringBuilder(to - from);
    int decoded = from;
    int at = from;
    while (at < to) {
      int length = sequenceLength(bytes, at, to);
      if (length == 0) {
        text.append(new String(bytes, decoded, at - decoded, UTF_8));
        text.append(CHARACTERS[bytes[at] & 0xFF]);
        decoded = at + 1;
      }
      at += Math.max(1, length);
    }
    return text.append(new String(bytes, decoded, to - decoded, UTF_8)).toString();
  }

  /** The length of the well-formed UTF-8 sequence at a position, or 0 if there is none. */
  private static int sequenceLength(byte[] bytes, int at, int to) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0x80) {
      return 1;
    }
    int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || length > to - at) {
      return 0;
    }
    for (int i = 1; i < length; i++) {
      if ((bytes[at + i] & 0xC0) != 0x80) {
        return 0;
      }
    }
    int second = bytes[at + 1] & 0xFF;
    boolean overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
    boolean noCharacter = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
    return overlong || noCharacter ? 0 : length;
  }

  private static boolean isAccident(byte[] bytes, int at, int length) {
    int lead = bytes[at] & 0xFF;
    // These lead bytes start Latin letters and symbols, which do follow ASCII letters in real
    // UTF-8.
    boolean latin = lead < 0xC6 || lead == 0xE1 || lead == 0xE2;
    if (latin || bytes[at - 1] < 0 || !Character.isLetter(bytes[at - 1])) {
      return false;
    }
    for (int i = 1; i < length; i++) {
      if (PUNCTUATION.indexOf(CHARACTERS[bytes[at + i] & 0xFF]) < 0) {
        return false;
      }
    }
    return true;
  }
}
