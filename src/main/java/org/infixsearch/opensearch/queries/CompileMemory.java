package org.infixsearch.opensearch.queries;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.RegexpFlag;

/**
 * Estimates the peak heap needed to compile each kind of pattern, from the pattern's text.
 *
 * @lucene.internal
 */
public final class CompileMemory {
  private static final long BYTES_PER_LITERAL = 256;
  private static final long BYTES_PER_LITERAL_CHAR = 16;
  private static final long BYTES_PER_PATTERN_CHAR = 256;
  private static final long BYTES_PER_AUTOMATON_CHAR = 1024;
  private static final long BYTES_PER_PRODUCT_STATE = 100;
  private static final long BYTES_PER_CLASS = 8 << 10;
  private static final long RANKED_COPIES = 4;

  // What the library's limits on automata allow.
  private static final long LARGEST_INTERSECTION = 96 << 20;
  private static final long LARGEST_COMPLEMENT = 16 << 20;

  private static final Pattern ESCAPE = Pattern.compile("\\\\.");

  /** The last number of a repetition such as <code>{2,5}</code>. */
  private static final Pattern COUNT = Pattern.compile("[{,](\\d++),?}");

  private CompileMemory() {}

  public static long ofLiteral(String text) {
    return BYTES_PER_LITERAL + BYTES_PER_LITERAL_CHAR * text.length();
  }

  public static long ofWildcard(String pattern) {
    return BYTES_PER_PATTERN_CHAR * pattern.length();
  }

  /** Each class may hold all the ranges of Unicode's letters, and is made once. */
  public static long ofPerlRegexp(String pattern) {
    return ofWildcard(pattern)
        + BYTES_PER_CLASS * pattern.chars().filter(c -> c == '[' || c == '{').count();
  }

  /** Ranking compiles a pattern once for each place in a value. */
  public static long ofRanked(long unranked) {
    return RANKED_COPIES * unranked;
  }

  public static long ofBound(@Nullable String bound) {
    return bound == null ? 0 : BYTES_PER_AUTOMATON_CHAR * bound.length();
  }

  public static long ofFuzzy(FuzzyValue fuzzy) {
    return BYTES_PER_AUTOMATON_CHAR
        * (fuzzy.maxEdits() + 1)
        * Math.min(fuzzy.text().length(), CompiledQuery.MAX_FUZZY_LENGTH);
  }

  public static long ofRegexp(String pattern, int syntaxFlags) {
    String operators = ESCAPE.matcher(pattern).replaceAll("x");
    long bytes = ofWildcard(pattern);
    if ((syntaxFlags & RegexpFlag.COMPLEMENT.value()) != 0 && operators.contains("~")) {
      bytes += LARGEST_COMPLEMENT;
    }
    if ((syntaxFlags & RegexpFlag.INTERSECTION.value()) != 0 && operators.contains("&")) {
      // An operand has no more states than its characters times the counts of its repetitions.
      long operands = operators.chars().filter(c -> c == '&').count() + 1;
      double states = Math.pow((double) pattern.length() / operands + 1, (double) operands);
      for (Matcher count = COUNT.matcher(operators); count.find(); ) {
        states *= Math.max(1, Double.parseDouble(count.group(1)));
      }
      bytes += (long) Math.min(LARGEST_INTERSECTION, BYTES_PER_PRODUCT_STATE * states);
    }
    return bytes;
  }
}
