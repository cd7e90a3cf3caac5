package org.infixsearch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.infixsearch.pattern.expression.PatternLimits;

/**
 * What someone has typed into a search box, as a ranked query.
 *
 * <pre>{@code
 * searcher.search(TypedText.of("name", "marta lind").query(), 10);
 * }</pre>
 *
 * <p>Each word is scored as by {@link SubstringQuery#ranked}, and the scores add up. In a value
 * that also has the word typed before it, a word scores most at the start of the next word, then at
 * the start of a later word, then of an earlier one, and least inside a word. So {@code olga o}
 * finds "Olga Ortiz" before "Olga Ek".
 */
public final class TypedText {
  /** Java also counts four control characters as white space, which Unicode does not. */
  private static final Pattern SPACES = Pattern.compile("[\\p{IsWhite_Space}\\p{javaWhitespace}]+");

  private final List<SubstringQuery> words;

  private TypedText(List<SubstringQuery> words) {
    this.words = List.copyOf(words);
  }

  /** Looks for each word of a text anywhere in a field's values, in any case. */
  public static TypedText of(String field, String text) {
    return of(text, word -> SubstringQuery.contains(field, word).ignoreCase());
  }

  /**
   * Looks for each word of a text by the query that a function makes of it.
   *
   * <pre>{@code
   * TypedText.of("tabel lmap", word -> SubstringQuery.fuzzy("name", word, 1, true).ignoreCase())
   * }</pre>
   *
   * @throws IllegalArgumentException if the text has over {@link SubstringQuery#MAX_LENGTH}
   *     characters, or more words than {@link IndexSearcher#getMaxClauseCount}
   */
  public static TypedText of(String text, Function<String, SubstringQuery> finder) {
    PatternLimits.checkLength(text.length());
    List<String> typed = split(text);
    if (typed.size() > IndexSearcher.getMaxClauseCount()) {
      throw new IllegalArgumentException(
          "the text has %s words; the limit is %s"
              .formatted(typed.size(), IndexSearcher.getMaxClauseCount()));
    }
    List<SubstringQuery> words = new ArrayList<>();
    SubstringQuery previous = null;
    for (String word : typed) {
      SubstringQuery query = finder.apply(word);
      words.add(query.rankedAfter(previous));
      previous = query;
    }
    return new TypedText(words);
  }

  /** Splits a text into words at all of Unicode's spaces, such as the no-break space. */
  public static List<String> split(String text) {
    return SPACES.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }

  /** Returns the query for documents that have all of the words. Without words it has no hits. */
  public Query query() {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    words.forEach(word -> all.add(word, Occur.MUST));
    return all.build();
  }

  /** Returns the ranked query of each word, to highlight it or to combine them in another way. */
  public List<SubstringQuery> words() {
    return words;
  }
}
