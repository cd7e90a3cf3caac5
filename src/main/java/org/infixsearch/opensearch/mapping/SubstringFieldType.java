package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringQuery;
import org.infixsearch.TypedText;
import org.infixsearch.opensearch.dsl.SubstringPattern;
import org.infixsearch.opensearch.dsl.SubstringSearchable;
import org.infixsearch.opensearch.mapping.QueryCompiler.Job;
import org.infixsearch.opensearch.queries.CompileMemory;
import org.infixsearch.opensearch.queries.CompiledQuery;
import org.infixsearch.opensearch.queries.FuzzyValue;
import org.infixsearch.opensearch.terms.Callers;
import org.infixsearch.opensearch.terms.Callers.Parser;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.BytesRefs;
import org.opensearch.common.unit.Fuzziness;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.mapper.KeywordFieldMapper;
import org.opensearch.index.mapper.SimpleMappedFieldType;
import org.opensearch.index.mapper.SourceValueFetcher;
import org.opensearch.index.mapper.TextSearchInfo;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SearchLookup;

/**
 * Turns OpenSearch's queries on a {@code substring} field into searches that have the hits of a
 * {@code keyword} field. Under {@code match_mode: contains} the full-text queries differ: their
 * text arrives as the tokens of a {@link WordFilter}, or straight from a parser, and goes to {@link
 * WordQueries}.
 *
 * <p>This is deliberately no {@code StringFieldType}: OpenSearch takes shortcuts through the terms
 * of those, and this field cannot list its own.
 *
 * @lucene.internal
 */
public final class SubstringFieldType extends SimpleMappedFieldType implements SubstringSearchable {
  public static final String NAME = "substring";

  /** A {@code terms} query may be bigger than the library's limit on one set of values. */
  private static final int MAX_CHARS_PER_SET = 2_000_000;

  private final ValueRules rules;
  private final boolean matchesWords;
  private final QueryCompiler compiler;

  SubstringFieldType(
      ValueRules rules,
      boolean matchesWords,
      boolean stored,
      Map<String, String> meta,
      QueryCompiler compiler) {
    super(rules.field(), true, stored, true, textSearchInfo(rules, matchesWords), meta);
    this.rules = rules;
    this.matchesWords = matchesWords;
    this.compiler = compiler;
    setIndexAnalyzer(FieldAnalyzers.index(rules));
  }

  private static TextSearchInfo textSearchInfo(ValueRules rules, boolean matchesWords) {
    FieldType type = new FieldType(KeywordFieldMapper.Defaults.FIELD_TYPE);
    if (!matchesWords) {
      NamedAnalyzer whole = FieldAnalyzers.wholeText(rules);
      return new TextSearchInfo(type, null, whole, whole);
    }
    // OpenSearch asks only a field with positions for a phrase.
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
    return new TextSearchInfo(
        type, null, FieldAnalyzers.words(rules, true), FieldAnalyzers.words(rules, false));
  }

  public ValueRules rules() {
    return rules;
  }

  @Override
  public boolean matchesWords() {
    return matchesWords;
  }

  @Override
  public String typeName() {
    return NAME;
  }

  /** What {@code _field_caps} reports. Clients such as Dashboards ignore types they don't know. */
  @Override
  public String familyTypeName() {
    return KeywordFieldMapper.CONTENT_TYPE;
  }

  @Override
  public Query termQuery(Object value, @Nullable QueryShardContext context) {
    String word = WordFilter.wordOf(value);
    if (word == null) {
      return values("term", List.of(value), context);
    }
    boolean wild = WordQueries.hasWildcards(word) && Callers.parser() == Parser.SIMPLE;
    return wild
        ? words(context).simple(TypedText.split(word).getLast())
        : words(context).typed(word, typed -> 0, false);
  }

  private WordQueries words(@Nullable QueryShardContext context) {
    return new WordQueries(rules, compiler, context);
  }

  @Override
  public Query phraseQuery(
      TokenStream tokens, int slop, boolean increments, QueryShardContext context)
      throws IOException {
    return words(context).phrase(WordFilter.phraseOf(tokens), slop);
  }

  @Override
  public Query phrasePrefixQuery(
      TokenStream tokens, int slop, int maxExpansions, QueryShardContext context)
      throws IOException {
    return matchesWords
        ? phraseQuery(tokens, slop, true, context)
        : super.phrasePrefixQuery(tokens, slop, maxExpansions, context);
  }

  @Override
  public Query termQueryCaseInsensitive(Object value, @Nullable QueryShardContext context) {
    if (rules.normalizeQuery(value).isEmpty()) {
      return new MatchNoDocsQuery("as for keyword, an empty term finds nothing if case is ignored");
    }
    String text = BytesRefs.toString(value);
    long bytes = CompileMemory.ofLiteral(text);
    return pattern("term", bytes, () -> SubstringQuery.exact(name(), text), true, null, context);
  }

  @Override
  public Query termsQuery(List<?> values, @Nullable QueryShardContext context) {
    return values("terms", values, context);
  }

  private Query values(String kind, List<?> values, @Nullable QueryShardContext context) {
    List<String> texts = values.stream().map(rules::normalizeQuery).toList();
    long bytes = texts.stream().mapToLong(CompileMemory::ofLiteral).sum();
    Job job = new Job(kind, name(), bytes, false, () -> anyOf(texts));
    return compiler.compileValues(job, texts, context);
  }

  private CompiledQuery anyOf(List<String> texts) {
    if (texts.size() == 1) {
      return CompiledQuery.of(SubstringQuery.exact(name(), texts.getFirst()), null);
    }
    List<SubstringQuery> sets = new ArrayList<>();
    List<String> set = new ArrayList<>();
    int chars = 0;
    for (String text : texts) {
      if (chars > MAX_CHARS_PER_SET) {
        sets.add(SubstringQuery.exactAnyOf(name(), set));
        set = new ArrayList<>();
        chars = 0;
      }
      set.add(text);
      chars += text.length();
    }
    sets.add(SubstringQuery.exactAnyOf(name(), set));
    return CompiledQuery.anyOf(sets);
  }

  @Override
  public Query prefixQuery(
      String value, @Nullable RewriteMethod method, boolean ignoreCase, QueryShardContext context) {
    String word = WordFilter.wordOf(value);
    if (word != null) {
      return words(context).typed(word, typed -> 0, false); // The last of a match_bool_prefix.
    }
    Parser parser = matchesWords ? Callers.parser() : Parser.OTHER;
    if (parser == Parser.QUERY_STRING) {
      return WordQueries.eachPart(value, words(context)::word);
    }
    if (parser == Parser.SIMPLE) {
      return simplePrefixQuery(value, context);
    }
    Supplier<SubstringQuery> prefix = () -> SubstringQuery.prefix(name(), value);
    return pattern("prefix", CompileMemory.ofLiteral(value), prefix, ignoreCase, method, context);
  }

  @Override
  public Query simplePrefixQuery(String text, QueryShardContext context) {
    return matchesWords
        ? WordQueries.eachPart(text, words(context)::simple)
        : prefixQuery(text, null, context);
  }

  @Override
  public Query wildcardQuery(
      String value, @Nullable RewriteMethod method, boolean ignoreCase, QueryShardContext context) {
    if (value.isEmpty()) {
      return new MatchNoDocsQuery("as for keyword, an empty wildcard pattern finds nothing");
    }
    Supplier<SubstringQuery> whole = () -> SubstringQuery.wildcard(name(), value);
    return pattern("wildcard", CompileMemory.ofWildcard(value), whole, ignoreCase, method, context);
  }

  /** Only {@code query_string} calls this. */
  @Override
  public Query normalizedWildcardQuery(
      String value, @Nullable RewriteMethod method, QueryShardContext context) {
    return matchesWords
        ? WordQueries.eachPart(value, words(context)::wildcard)
        : wildcardQuery(value, method, false, context);
  }

  @Override
  public Query regexpQuery(
      String value,
      int syntaxFlags,
      int matchFlags,
      int maxDeterminizedStates,
      @Nullable RewriteMethod method,
      QueryShardContext context) {
    RegexpAdvice.warnIfMisread(name(), value);
    long bytes = CompileMemory.ofRegexp(value, syntaxFlags);
    Supplier<SubstringQuery> regexp =
        () -> RegexpAdvice.onFailure(() -> SubstringQuery.regexp(name(), value, syntaxFlags));
    // Every match flag is about case.
    return pattern("regexp", bytes, regexp, matchFlags != 0, method, context);
  }

  /** OpenSearch 2 also has this form, and calls it for {@code match} and the query strings. */
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      QueryShardContext context) {
    return fuzzyQuery(value, fuzziness, prefixLength, maxExpansions, transpositions, null, context);
  }

  @Override
  public Query fuzzyQuery(
      Object value,
      Fuzziness fuzziness,
      int prefixLength,
      int maxExpansions,
      boolean transpositions,
      @Nullable RewriteMethod method,
      QueryShardContext context) {
    String word = WordFilter.wordOf(value);
    if (word != null) {
      return words(context)
          .typed(word, typed -> fuzziness.asDistance(rules.normalizeQuery(typed)), transpositions);
    }
    Parser parser = matchesWords ? Callers.parser() : Parser.OTHER;
    if (parser == Parser.QUERY_STRING || parser == Parser.SIMPLE) {
      return WordQueries.eachPart(
          BytesRefs.toString(value),
          part -> words(context).fuzzy(part, fuzziness.asDistance(part), transpositions));
    }
    String text = rules.normalizeQuery(value);
    // As on a keyword, AUTO goes by the normalized length in a match, which passes a string.
    String measured = value instanceof String ? text : BytesRefs.toString(value);
    // Lucene allows the empty text no edits, whatever is asked for.
    int maxEdits = text.isEmpty() ? 0 : fuzziness.asDistance(measured);
    FuzzyValue fuzzy = new FuzzyValue(text, maxEdits, prefixLength, transpositions);
    Supplier<CompiledQuery> search =
        () -> CompiledQuery.fuzzy(name(), fuzzy, maxExpansions, method);
    long bytes = CompileMemory.ofFuzzy(fuzzy);
    return compiler.compile(new Job("fuzzy", name(), bytes, method != null, search), context);
  }

  @Override
  protected Query rangeQuery(
      @Nullable Object lower,
      @Nullable Object upper,
      boolean includeLower,
      boolean includeUpper,
      QueryShardContext context) {
    String from = BytesRefs.toString(lower);
    String to = BytesRefs.toString(upper);
    Supplier<SubstringQuery> range =
        () -> SubstringQuery.range(name(), from, to, includeLower, includeUpper);
    long bytes = CompileMemory.ofBound(from) + CompileMemory.ofBound(to);

    // A range is never told its rewrite method, so any may come from query_string.
    return pattern("range", bytes, range, false, MultiTermQuery.CONSTANT_SCORE_REWRITE, context);
  }

  @Override
  public Query containsQuery(SubstringPattern pattern, QueryShardContext context) {
    List<String> texts = pattern.values();
    Supplier<CompiledQuery> search =
        () -> {
          SubstringQuery query = pattern.wholeWord() ? plain(pattern).wholeWord() : plain(pattern);
          query = rules.normalize(pattern.caseInsensitive() ? query.ignoreCase() : query);
          return CompiledQuery.of(pattern.ranked() ? query.ranked() : query, null);
        };
    long plainBytes =
        pattern.regexp()
            ? CompileMemory.ofPerlRegexp(texts.getFirst())
            : texts.stream().mapToLong(CompileMemory::ofLiteral).sum();
    long bytes = pattern.ranked() ? CompileMemory.ofRanked(plainBytes) : plainBytes;
    return compiler.compile(new Job(NAME, name(), bytes, false, search), context);
  }

  private SubstringQuery plain(SubstringPattern pattern) {
    if (pattern.values().size() != 1) {
      return SubstringQuery.anyOf(name(), pattern.values());
    }
    String text = pattern.values().getFirst();
    if (pattern.maxEdits() != 0) {
      return SubstringQuery.fuzzy(name(), text, pattern.maxEdits(), pattern.transpositions());
    }
    return pattern.regexp()
        ? SubstringQuery.perlRegexp(name(), text)
        : SubstringQuery.contains(name(), text);
  }

  /**
   * Compiles {@code pattern}. If {@code method} is not null, the caller may be a lenient {@code
   * query_string}, which always passes one.
   */
  private Query pattern(
      String kind,
      long workingBytes,
      Supplier<SubstringQuery> pattern,
      boolean ignoreCase,
      @Nullable RewriteMethod method,
      @Nullable QueryShardContext context) {
    Supplier<CompiledQuery> search =
        () -> {
          SubstringQuery given = ignoreCase ? pattern.get().ignoreCase() : pattern.get();
          return CompiledQuery.of(rules.normalize(given), method);
        };
    return compiler.compile(new Job(kind, name(), workingBytes, method != null, search), context);
  }

  @Override
  public IndexFieldData.Builder fielddataBuilder(String index, Supplier<SearchLookup> lookup) {
    return (cache, breakers) -> new SubstringFieldData(name());
  }

  @Override
  public @Nullable Object valueForDisplay(@Nullable Object value) {
    return value instanceof BytesRef bytes ? bytes.utf8ToString() : value;
  }

  @Override
  public ValueFetcher valueFetcher(
      QueryShardContext context, @Nullable SearchLookup lookup, @Nullable String format) {
    if (format != null) {
      throw new IllegalArgumentException(
          "Field [" + name() + "] of type [" + NAME + "] doesn't support formats.");
    }
    return sourceValues(context, true);
  }

  /** Notes that the field's trees are being read by something other than a query. */
  public void noteSearch(QueryShardContext context) {
    compiler.noteSearch(context);
  }

  /** Reads from {@code _source} the values that were indexed, normalized or as they were given. */
  public ValueFetcher sourceValues(QueryShardContext context, boolean normalized) {
    return new SourceValueFetcher(name(), context, rules.nullValue()) {
      @Override
      protected @Nullable String parseSourceValue(Object value) {
        String text = value.toString();
        if (!rules.accepts(text)) {
          return null;
        }
        return normalized ? rules.normalize(text) : text;
      }
    };
  }
}
