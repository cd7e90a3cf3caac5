package org.infixsearch.pattern.normalize;

import java.util.Random;
import java.util.function.UnaryOperator;

/** A value with some of its characters replaced by wildcards, in two syntaxes. */
public record Cut(String wildcard, String regexp) {
  /**
   * Cuts a pattern at random. Returns null if it has no text that is stored, or if one of its texts
   * lies wholly in what the normalizer takes off an end of the value: that cannot be found.
   */
  public static Cut of(String value, UnaryOperator<String> normalizer, Random random) {
    String stored = normalizer.apply(value);
    int keptFrom = 0;
    int keptTo = value.length();
    for (int at = 0; at < value.length(); ) {
      keptTo =
          normalizer.apply(value.substring(0, at)).equals(stored) ? Math.min(at, keptTo) : keptTo;
      at = value.offsetByCodePoints(at, 1);
      String rest = value.substring(at);
      keptFrom = rest.equals(stored) || normalizer.apply(rest).equals(stored) ? at : keptFrom;
    }
    StringBuilder wildcard = new StringBuilder();
    StringBuilder regexp = new StringBuilder();
    boolean hasStoredText = false;
    int textStart = 0;
    for (int at = 0; at <= value.length(); ) {
      int next = at == value.length() ? at + 1 : value.offsetByCodePoints(at, 1);
      if (at == value.length() || random.nextInt(3) == 0) {
        String text = value.substring(textStart, at);
        if (!text.isEmpty() && (at <= keptFrom || textStart >= keptTo)) {
          return null;
        }
        hasStoredText |= !normalizer.apply(text).isEmpty();
        text.codePoints().forEach(c -> wildcard.append('\\').appendCodePoint(c));
        regexp.append('"').append(text).append('"');
        if (at < value.length()) {
          boolean one = random.nextBoolean() && isStoredAsOne(value, at, next, normalizer);
          wildcard.append(one ? "?" : "*");
          regexp.append(one ? "." : ".*");
        }
        textStart = next;
      }
      at = next;
    }
    return hasStoredText ? new Cut(wildcard.toString(), regexp.toString()) : null;
  }

  /** {@code ?} stands for one character of the value as it is stored. */
  private static boolean isStoredAsOne(
      String value, int from, int to, UnaryOperator<String> normalizer) {
    String before = normalizer.apply(value.substring(0, from));
    String with = normalizer.apply(value.substring(0, to));
    String rest = normalizer.apply(value.substring(to));
    return with.startsWith(before)
        && with.codePointCount(before.length(), with.length()) == 1
        && normalizer.apply(value).equals(with + rest);
  }
}
