package org.infixsearch.facet;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRefBuilder;
import org.infixsearch.pattern.expression.Utf8;
import org.infixsearch.text.Slots;

/**
 * Makes a value's <em>pattern</em>: a wildcard that matches it, with a star for each number, id,
 * address or time. The Javadoc of {@code SubstringFacet.patterns} states the rule.
 *
 * <p>Entries of one shape differ only within words that have a digit, which all become stars. So
 * they have the same patterns, and one of them can be read for all. A change to the rule must keep
 * that true of the shapes that are stored already.
 */
final class PatternRule {

  /** A pattern is cut off once it has this many bytes. */
  private static final int MAX_LENGTH = 1000;

  /** A word of this many hexadecimal letters is an id, even without a digit. */
  private static final int MIN_HEX_LETTERS = 8;

  private static final String BETWEEN_WORDS = "\"'`()[]{}<>=,;";

  /** The names of months and days, each as the number that {@link #threeLetters} makes of it. */
  private static final int[] DATE_NAMES =
      Stream.of(
              "jan feb mar apr may jun jul aug sep oct nov dec mon tue wed thu fri sat sun"
                  .split(" "))
          .mapToInt(name -> threeLetters(name.getBytes(StandardCharsets.US_ASCII), 0))
          .sorted()
          .toArray();

  // What a word has, as bits: the kinds of Slots, and these.
  private static final int PUNCTUATION = Slots.ANY + 1;
  private static final int AT_SIGN = 2 * PUNCTUATION;
  private static final int COLON = 4 * PUNCTUATION;
  private static final int TO_ESCAPE = 8 * PUNCTUATION;

  /** The bit of each byte, which is 0 for those between words. */
  private static final int[] KINDS = new int[256];

  static {
    for (byte c = '!'; c <= '~'; c++) {
      int other =
          switch (c) {
            case '@' -> AT_SIGN;
            case ':' -> COLON;
            case '*', '?', '\\' -> TO_ESCAPE;
            default -> PUNCTUATION;
          };
      KINDS[c] = BETWEEN_WORDS.indexOf(c) >= 0 ? 0 : Slots.kindOf(c) == 0 ? other : Slots.kindOf(c);
    }
  }

  private PatternRule() {}

  /** Appends the pattern of the value {@code [from, to)}. */
  static void append(byte[] text, int from, int to, BytesRefBuilder out) {
    int start = out.length();
    int afterStar = -1;

    // The text from here up to the current word stays, and is yet to be copied.
    int kept = from;
    int keptKinds = 0;
    for (int at = from; at < to; ) {
      int end = at;
      int kinds = 0;
      for (int kind; end < to && (kind = KINDS[text[end] & 0xFF]) != 0; end++) {
        kinds |= kind;
      }
      if (varies(text, at, end, kinds)) {
        boolean fits = copy(text, kept, endOfLabel(text, at, end), keptKinds, out, start);
        appendStar(out, start, afterStar);
        if (!fits) {
          return;
        }
        afterStar = out.length();
        kept = end;
        keptKinds = 0;
      } else {
        keptKinds |= kinds;
      }
      at = end + 1;
    }

    if (!copy(text, kept, to, keptKinds, out, start)) {
      appendStar(out, start, afterStar);
    }
  }

  /** Appends text to the pattern that begins at {@code start}, and tells whether all of it fits. */
  private static boolean copy(
      byte[] text, int from, int to, int kinds, BytesRefBuilder out, int start) {
    if ((kinds & TO_ESCAPE) == 0 && out.length() - start + to - from <= MAX_LENGTH) {
      out.append(text, from, to - from);
      return true;
    }
    for (int at = from; at < to; at++) {
      if (out.length() - start >= MAX_LENGTH && !Utf8.isTrail(text[at])) {
        return false;
      }
      if (KINDS[text[at] & 0xFF] == TO_ESCAPE) {
        out.append((byte) '\\');
      }
      out.append(text[at]);
    }
    return true;
  }

  private static boolean varies(byte[] text, int from, int to, int kinds) {
    if ((kinds & Slots.DIGIT) != 0 || (to - from >= MIN_HEX_LETTERS && (kinds & ~Slots.HEX) == 0)) {
      return true;
    }
    boolean hasAtSign = false;
    for (int at = from + 1; (kinds & (AT_SIGN | COLON)) != 0 && at < to - 2; at++) {
      boolean isUrl = text[at] == ':' && text[at + 1] == '/' && text[at + 2] == '/';
      if (isUrl || (hasAtSign && text[at] == '.')) {
        return true;
      }
      hasAtSign |= text[at] == '@';
    }
    return false;
  }

  /**
   * Returns the end of a colon, and any name before it, at the start of a word, as in {@code
   * status:200}; or else the word's start. Hexadecimal letters are no name, as they may be part of
   * an address.
   */
  private static int endOfLabel(byte[] text, int from, int to) {
    int at = from;
    while (at < to && Slots.kindOf(text[at]) > Slots.DIGIT) {
      at++;
    }
    boolean isHex = at > from && (Slots.kindsOf(text, from, at) & ~Slots.HEX) == 0;
    return at < to && text[at] == ':' && !isHex ? at + 1 : from;
  }

  /**
   * Appends a star. It takes in the names of days and months before it, and then an earlier star.
   *
   * @param start where the pattern starts
   * @param afterStar where its last star ends, or -1
   */
  private static void appendStar(BytesRefBuilder out, int start, int afterStar) {
    int end = skipSeparators(out, start, out.length());
    while (end < out.length() && endsInDateName(out, start, end)) {
      out.setLength(end - 3);
      end = skipSeparators(out, start, out.length());
    }
    if (end == afterStar) {
      out.setLength(end);
    } else {
      out.append((byte) '*');
    }
  }

  /** Returns where the white space, commas and semicolons before an index start. */
  private static int skipSeparators(BytesRefBuilder out, int start, int end) {
    int at = end;
    while (at > start && isSeparator(out.byteAt(at - 1))) {
      at--;
    }
    return at;
  }

  private static boolean isSeparator(byte next) {
    return next == ' ' || next == ',' || next == ';' || (next >= '\t' && next <= '\r');
  }

  private static boolean endsInDateName(BytesRefBuilder out, int start, int end) {
    int from = end - 3;
    boolean startsWord =
        from == start
            || (from > start && out.byteAt(from - 1) >= 0 && KINDS[out.byteAt(from - 1)] == 0);
    return startsWord && Arrays.binarySearch(DATE_NAMES, threeLetters(out.bytes(), from)) >= 0;
  }

  /** Packs three bytes into a number, in which ASCII letters have lost their case. */
  private static int threeLetters(byte[] text, int at) {
    return (text[at] & 0xFF) << 16 | (text[at + 1] & 0xFF) << 8 | text[at + 2] & 0xFF | 0x202020;
  }
}
