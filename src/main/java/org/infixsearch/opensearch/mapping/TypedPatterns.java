package org.infixsearch.opensearch.mapping;

import java.util.List;
import java.util.regex.Pattern;

/** Translates the syntax of a search bar into the library's, for {@code match_mode: contains}. */
final class TypedPatterns {
  /** All of Unicode's white space but the plain space; the no-break space is the commonest. */
  private static final Pattern OTHER_SPACE = Pattern.compile("(?U)[\\s&&[^ ]]");

  /** As for the standard tokenizer, {@code org.acme.Main} and {@code 1,000} are one word each. */
  private static final String IN_WORD = "[\\w.:,;'’]*";

  private TypedPatterns() {}

  /**
   * Splits a word at the spaces that OpenSearch's parsers do not know. A plain space that is still
   * in it was escaped, and so is meant literally.
   */
  static List<String> parts(String word) {
    List<String> parts = OTHER_SPACE.splitAsStream(word).filter(part -> !part.isEmpty()).toList();
    return parts.isEmpty() ? List.of(word) : parts;
  }

  /** Returns a phrase as it was typed and, if that differs, with plain spaces. */
  static List<String> spellings(String phrase) {
    String plain = OTHER_SPACE.matcher(phrase).replaceAll(" ");
    return plain.equals(phrase) ? List.of(phrase) : List.of(phrase, plain);
  }

  /**
   * Returns a Perl regular expression for two words with at most {@code slop} others between them.
   * As in Lucene's {@code PhraseQuery}, the reverse order uses up two of those.
   */
  static String near(String first, String second, int slop) {
    String inOrder = inOrder(first, second, slop);
    return slop < 2 ? inOrder : inOrder + "|" + inOrder(second, first, slop - 2);
  }

  private static String inOrder(String first, String second, int between) {
    String gap = IN_WORD + "(?:\\W+" + IN_WORD + "){0," + (between + 1L) + "}";
    return literal(first) + gap + literal(second);
  }

  private static String literal(String word) {
    return word.replaceAll("\\p{Punct}", "\\\\$0");
  }
}
