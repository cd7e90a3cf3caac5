package org.infixsearch.opensearch.mapping;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Normalizes the text of a regular expression, and leaves its meaning alone.
 *
 * <p>A {@code keyword} field gives its normalizer the whole pattern, which serves for letters and
 * for ranges such as {@code [A-Z]}. But lower-casing turns {@code \S} into its opposite, and
 * folding turns {@code …} into three dots that match anything. So such parts are taken out first,
 * each for a character of the private use area, and put back afterwards.
 */
final class RegexpNormalizer {
  private static final String CLASS_LETTERS = "dDsSwW";
  private static final char FIRST_PRIVATE_USE = '\uE000';

  private final String pattern;
  private final UnaryOperator<String> normalizer;
  private final StringBuilder masked = new StringBuilder();
  private final Map<String, Character> placeholders = new HashMap<>();
  private char nextPlaceholder = FIRST_PRIVATE_USE;

  /** What ends the class or the quoted text that is being read, or 0 outside those. */
  private char closer;

  private RegexpNormalizer(String pattern, UnaryOperator<String> normalizer) {
    this.pattern = pattern;
    this.normalizer = normalizer;
  }

  static String normalize(String pattern, UnaryOperator<String> normalizer) {
    return new RegexpNormalizer(pattern, normalizer).normalize();
  }

  private String normalize() {
    for (int at = 0; at < pattern.length(); ) {
      boolean escaped = pattern.charAt(at) == '\\' && closer != '"' && at + 1 < pattern.length();
      int end = pattern.offsetByCodePoints(at, escaped ? 2 : 1);
      add(pattern.substring(at, end), escaped);
      at = end;
    }
    String result = normalizer.apply(masked.toString());
    for (Map.Entry<String, Character> entry : placeholders.entrySet()) {
      result = result.replace(entry.getValue().toString(), entry.getKey());
    }
    return result;
  }

  /** Adds one character of the pattern, with its backslash if it is escaped. */
  private void add(String token, boolean escaped) {
    String character = token.substring(escaped ? 1 : 0);
    char first = character.charAt(0);
    if (first >= 0x80) {
      String normal = normalizer.apply(character);
      boolean isOneLetter = normal.length() == 1 && Character.isLetter(normal.charAt(0));
      if (normal.equals(character) || isOneLetter) {
        masked.append(character);
      } else {
        addPlaceholder(literal(normal));
      }
    } else if (escaped && CLASS_LETTERS.contains(character)) {
      addPlaceholder(token);
    } else {
      masked.append(token);
      if (!escaped && closer == 0) {
        closer = first == '[' ? ']' : first == '"' ? first : 0;
      } else if (!escaped && first == closer) {
        closer = 0;
      }
    }
  }

  /** Spells a text so that it stands for itself, and as one operand, at the place being read. */
  private String literal(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      escaped.append(c < 0x80 && !Character.isLetterOrDigit(c) ? "\\" : "").append(c);
    }
    return switch (closer) {
      case ']' -> escaped.toString();
      case '"' -> text.replace("\"", "\"\\\"\"");
      default -> "(" + escaped + ")";
    };
  }

  private void addPlaceholder(String replacement) {
    masked.append(placeholders.computeIfAbsent(replacement, unseen -> unusedCharacter()));
  }

  private char unusedCharacter() {
    while (pattern.indexOf(nextPlaceholder) >= 0) {
      nextPlaceholder++;
    }
    if (Character.getType(nextPlaceholder) != Character.PRIVATE_USE) {
      throw new IllegalArgumentException("it has too many different characters to normalize");
    }
    return nextPlaceholder++;
  }
}
