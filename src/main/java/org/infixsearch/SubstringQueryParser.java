package org.infixsearch;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * Lucene's classic query parser, with the clauses on substring fields made into {@link
 * SubstringQuery}s. It needs {@code org.apache.lucene:lucene-queryparser} on the class path.
 *
 * <pre>{@code
 * var parser = new SubstringQueryParser("message", new StandardAnalyzer(), Set.of("message"));
 * Query query = parser.parse("message:*reset*peer* AND level:error");
 * }</pre>
 *
 * <table>
 *   <caption>Clauses on a substring field</caption>
 *   <tr><th>Clause</th><th>Finds values that</th></tr>
 *   <tr><td>{@code reset}, {@code "reset by"}</td><td>contain the text</td></tr>
 *   <tr><td>{@code reset*}</td><td>start with it</td></tr>
 *   <tr><td>{@code *re?et*}</td><td>match the wildcard as a whole</td></tr>
 *   <tr><td>{@code /blk_[0-9]+/}</td><td>match the regular expression as a whole</td></tr>
 *   <tr><td>{@code reset~1}</td><td>contain a substring within that many edits</td></tr>
 *   <tr><td>{@code [a TO c]}</td><td>lie in the range, in code point order</td></tr>
 * </table>
 *
 * <p>A substring field always allows a leading wildcard. The analyzer serves the other fields only:
 * one that lower-cased a pattern would lose hits in a field that keeps its case. The parser splits
 * at all of Unicode's spaces, so that {@code reset peer} is two clauses on every field. Like its
 * superclass it is for one thread.
 *
 * <p>On a substring field, a refused pattern or a slop such as {@code "reset peer"~2} is a {@link
 * ParseException}. So is a query of over {@link SubstringQuery#MAX_LENGTH} characters, or with more
 * clauses on substring fields than {@link IndexSearcher#getMaxClauseCount}.
 */
public final class SubstringQueryParser extends QueryParser {
  /** Group 1 is a space that is not escaped, in a phrase or in a regular expression. */
  private static final Pattern SPACE_OR_QUOTED =
      Pattern.compile("(\\p{IsWhite_Space})|\\\\.|([\"/])(?:\\\\.|(?!\\2).)*+\\2?", Pattern.DOTALL);

  private final Set<String> substringFields;
  private final UnaryOperator<SubstringQuery> adjustment;
  private int substringClauses;

  /**
   * Makes a parser that matches substring fields exactly as typed.
   *
   * @param defaultField the field of a clause that names none
   * @param analyzer analyzes the clauses on all other fields
   * @param substringFields the names of the fields indexed as {@link SubstringField}
   */
  public SubstringQueryParser(String defaultField, Analyzer analyzer, Set<String> substringFields) {
    this(defaultField, analyzer, substringFields, UnaryOperator.identity());
  }

  /**
   * Makes a parser that passes each substring query through an adjustment.
   *
   * <pre>{@code
   * new SubstringQueryParser("message", analyzer, Set.of("message"), SubstringQuery::ignoreCase);
   * }</pre>
   *
   * @param defaultField the field of a clause that names none
   * @param analyzer analyzes the clauses on all other fields
   * @param substringFields the names of the fields indexed as {@link SubstringField}
   * @param adjustment gives the query to use in place of the one parsed
   */
  public SubstringQueryParser(
      String defaultField,
      Analyzer analyzer,
      Set<String> substringFields,
      UnaryOperator<SubstringQuery> adjustment) {
    super(defaultField, analyzer);
    this.substringFields = Set.copyOf(substringFields);
    this.adjustment = Objects.requireNonNull(adjustment, "adjustment");
    setSplitOnWhitespace(true);
  }

  @Override
  public Query parse(String query) throws ParseException {
    if (query.length() > SubstringQuery.MAX_LENGTH) {
      throw new ParseException(
          String.format(
              Locale.ROOT,
              "the query is %,d characters long; the limit is %,d",
              query.length(),
              SubstringQuery.MAX_LENGTH));
    }
    substringClauses = 0;
    try {
      return super.parse(
          SPACE_OR_QUOTED.matcher(query).replaceAll(m -> m.start(1) < 0 ? "$0" : " "));
    } catch (StackOverflowError e) {
      // Lucene's parser recurses for each parenthesis, and sets no limit.
      throw new ParseException("the query's groups are nested too deeply");
    }
  }

  @Override
  protected Query getFieldQuery(String field, String text, boolean quoted) throws ParseException {
    return isSubstring(field)
        ? build(() -> SubstringQuery.contains(field, text))
        : super.getFieldQuery(field, text, quoted);
  }

  @Override
  protected Query getFieldQuery(String field, String text, int slop) throws ParseException {
    if (isSubstring(field) && slop != 0 && slop != getPhraseSlop()) {
      throw new ParseException(
          "substring field \"" + field + "\" has no words to move: drop the slop ~" + slop);
    }
    return super.getFieldQuery(field, text, slop);
  }

  @Override
  protected Query getPrefixQuery(String field, String text) throws ParseException {
    return isSubstring(field)
        ? build(() -> SubstringQuery.prefix(field, text))
        : super.getPrefixQuery(field, text);
  }

  @Override
  protected Query getWildcardQuery(String field, String pattern) throws ParseException {
    return isSubstring(field)
        ? build(() -> SubstringQuery.wildcard(field, pattern))
        : super.getWildcardQuery(field, pattern);
  }

  @Override
  protected Query getRegexpQuery(String field, String pattern) throws ParseException {
    return isSubstring(field)
        ? build(() -> SubstringQuery.regexp(field, pattern))
        : super.getRegexpQuery(field, pattern);
  }

  @Override
  protected Query getFuzzyQuery(String field, String text, float similarity) throws ParseException {
    if (!isSubstring(field)) {
      return super.getFuzzyQuery(field, text, similarity);
    }
    int edits = FuzzyQuery.floatToEdits(similarity, text.codePointCount(0, text.length()));
    return build(() -> SubstringQuery.fuzzy(field, text, edits));
  }

  @Override
  protected Query getRangeQuery(
      String field,
      @Nullable String lower,
      @Nullable String upper,
      boolean includeLower,
      boolean includeUpper)
      throws ParseException {
    return isSubstring(field)
        ? build(() -> SubstringQuery.range(field, lower, upper, includeLower, includeUpper))
        : super.getRangeQuery(field, lower, upper, includeLower, includeUpper);
  }

  /** The superclass allows a null default field, which an immutable set will not look up. */
  private boolean isSubstring(@Nullable String field) {
    return field != null && substringFields.contains(field);
  }

  private Query build(Supplier<SubstringQuery> factory) throws ParseException {
    // Lucene counts clauses only once it has made them all, and these take long to normalize.
    if (++substringClauses > IndexSearcher.getMaxClauseCount()) {
      throw new ParseException(
          "too many clauses on substring fields; the limit is "
              + IndexSearcher.getMaxClauseCount());
    }
    try {
      return adjustment.apply(factory.get());
    } catch (IllegalArgumentException refusal) {
      ParseException e = new ParseException(refusal.getMessage());
      e.initCause(refusal);
      throw e;
    }
  }
}
