package org.infixsearch.bench.search;

import java.util.List;
import java.util.Locale;

/**
 * The kinds of search that are reported apart. A <i>piece</i> is a substring of a random line, at a
 * random place and with no regard to words. Lengths are in code points.
 */
public enum SearchClass {
  /** A piece of 3 to 24 with one character changed to another of its line, that no line has. */
  ABSENT,
  /** A piece of 3 to 24 that up to a hundred lines have. */
  RARE,
  /** One that more lines have, but under a hundredth of them. */
  MEDIUM,
  /** One that still more have. */
  FREQUENT,
  /** A piece of 1 or 2. */
  SHORT,
  /** A piece of 3 to 24 with each letter in a random case, searched in any case. */
  IGNORE_CASE,
  /** Two to four fixed parts of a line, with {@code *} for the numbers and ids between them. */
  STATEMENT,
  /** The same statements in lower case, searched in any case. */
  STATEMENT_ANY_CASE,
  /** A piece of 3 to 12 from each half, or each third, of a line, joined by {@code *}. */
  WILDCARD,
  /** A piece of 8 to 24, with {@code [0-9]+} for each run of digits. */
  REGEXP,
  /** A piece of 8 to 24 with one character changed, searched within one edit. */
  FUZZY,
  /** A fixed list of regexps as people type them. */
  TYPED,
  /** A few fixed words. Scanning for one is the least that reading every line can cost. */
  WORD,
  /** A word and the separator after it, such as {@code user=}, for {@link Mode#FACET}. */
  KEY,
  /** The first 1 to 8 letters of a word, in any case, for {@link Mode#RANKED}. */
  KEYSTROKE;

  private static final int MAX_RARE_HITS = 100;

  /** Tells whether a line that has the search's literals may still not match. */
  public boolean needsCheck() {
    return switch (this) {
      case STATEMENT, STATEMENT_ANY_CASE, WILDCARD, REGEXP, FUZZY, TYPED -> true;
      default -> false;
    };
  }

  /** Returns the modes in which this class is timed, given those that the user chose. */
  public List<Mode> modes(List<Mode> chosen) {
    return switch (this) {
      case WORD -> List.of(Mode.COUNT);
      case KEY -> List.of(Mode.FACET);
      case KEYSTROKE -> List.of(Mode.RANKED);
      default -> chosen;
    };
  }

  int minHits(int lines) {
    return switch (this) {
      case RARE -> 1;
      case MEDIUM -> RARE.maxHits(lines) + 1;
      case FREQUENT, KEY -> MEDIUM.maxHits(lines) + 1;
      default -> 0;
    };
  }

  int maxHits(int lines) {
    return switch (this) {
      case ABSENT -> 0;
      case RARE -> MAX_RARE_HITS;
      case MEDIUM -> Math.max(MAX_RARE_HITS, (lines - 1) / 100);
      default -> lines;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
