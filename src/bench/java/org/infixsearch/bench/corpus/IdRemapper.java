package org.infixsearch.bench.corpus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Makes a copy of a log look like another day's: shuffles the ten digits everywhere, and the
 * letters a to f in hex ids (eight or more hex digits and dashes, at least one of them a digit).
 * Lengths, and the repetition within a copy, stay as they were.
 */
final class IdRemapper {
  private static final int MIN_ID_LENGTH = 8;

  private final List<Character> digits;
  private final List<Character> letters;

  IdRemapper(Random random) {
    digits = shuffled('0', '9', random);
    letters = shuffled('a', 'f', random);
  }

  private static List<Character> shuffled(char first, char last, Random random) {
    List<Character> range = new ArrayList<>();
    for (char c = first; c <= last; c++) {
      range.add(c);
    }
    Collections.shuffle(range, random);
    return range;
  }

  String apply(String line) {
    char[] chars = line.toCharArray();
    int runStart = 0;
    boolean hasDigit = false;
    for (int i = 0; i <= chars.length; i++) {
      char c = i < chars.length ? chars[i] : ' ';
      if (c >= '0' && c <= '9') {
        chars[i] = digits.get(c - '0');
        hasDigit = true;
      } else if (!isHexLetter(c) && c != '-') {
        if (hasDigit && i - runStart >= MIN_ID_LENGTH) {
          remapLetters(chars, runStart, i);
        }
        runStart = i + 1;
        hasDigit = false;
      }
    }
    return new String(chars);
  }

  private void remapLetters(char[] chars, int from, int to) {
    for (int i = from; i < to; i++) {
      if (isHexLetter(chars[i])) {
        chars[i] = letters.get(chars[i] - 'a');
      }
    }
  }

  private static boolean isHexLetter(char c) {
    return c >= 'a' && c <= 'f';
  }
}
