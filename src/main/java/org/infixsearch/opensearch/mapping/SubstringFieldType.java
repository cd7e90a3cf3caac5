package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringQuery;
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
 * {@code keyword} field. Under {@link MatchMode#CONTAINS} the full-text queries differ: their text
 * arrives as the tokens of a {@link WordFilter}.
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
  private final MatchMode mode;
  private final QueryCompiler compiler;

  SubstringFieldType(
      ValueRules rules,
      MatchMode mode,
      boolean stored,
      Map<String, String> meta,
      QueryCompiler compiler) {
    super(rules.field(), true, stored, true, textSearchInfo(rules, mode), meta);
    this.rules = rules;
    this.mode = mode;
    this.compiler = compiler;
    setIndexAnalyzer(FieldAnalyzers.index(rules));
  }

  private static TextSearchInfo textSearchInfo(ValueRules rules, MatchMode mode) {
    FieldType type = new FieldType(KeywordFieldMapper.Defaults.FIELD_TYPE);
    if (mode == MatchMode.EXACT) {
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
    return mode == MatchMode.CONTAINS;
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
    return hasWildcards(word) && Callers.parser() == Parser.SIMPLE
        ? simpleWordQuery(word, context)
        : wordQuery(word, 0, false, context);
  }

  /** Finds a word of a full-text query. */
  private Query wordQuery(
      String word, int maxEdits, boolean transpositions, @Nullable QueryShardContext context) {
    return anywhere(
        CompileMemory.ofLiteral(word),
        () -> containsAny(List.of(word), maxEdits, transpositions),
        context);
  }

  /** Finds a part of a full-text query anywhere in a value, in any case, ranked. */
  private Query anywhere(
      long workingBytes, Supplier<SubstringQuery> pattern, @Nullable QueryShardContext context) {
    Supplier<CompiledQuery> search =
        () -> CompiledQuery.of(rules.normalize(pattern.get().ignoreCase()).ranked(), null);
    long bytes = CompileMemory.ofRanked(workingBytes);
    return compiler.compile(new Job("match", name(), bytes, true, search), context);
  }

  private Query wildcardWordQuery(String word, @Nullable QueryShardContext context) {
    return anywhere(
        CompileMemory.ofWildcard(word),
        () -> SubstringQuery.wildcard(name(), "*" + word + "*"),
        context);
  }

  /**
   * The parser of {@code simple_query_string} knows only a final star. It passes on other wildcards
   * as text, and has already removed the backslashes that escaped something.
   */
  private Query simpleWordQuery(String word, @Nullable QueryShardContext context) {
    return hasWildcards(word)
        ? wildcardWordQuery(word.replace("\\", "\\\\"), context)
        : wordQuery(word, 0, false, context);
  }

  private static boolean hasWildcards(String word) {
    return word.contains("*") || word.contains("?");
  }

  /** Requires a hit of each part's query. */
  private static Query allOf(List<String> parts, Function<String, Query> query) {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    parts.forEach(part -> all.add(query.apply(part), Occur.MUST));
    // Wrapped, or [minimum_should_match] would ask for optional clauses among these.
    return new DisjunctionMaxQuery(List.of(all.build()), 0);
  }

  @Override
  public Query phraseQuery(
      TokenStream tokens, int slop, boolean increments, QueryShardContext context)
      throws IOException {
    String phrase = WordFilter.phraseOf(tokens);
    List<String> words = slop == 0 ? List.of() : WordFilter.words(phrase, rules);
    if (words.size() < 2) {
      List<String> spellings = words.isEmpty() ? TypedPatterns.spellings(phrase) : words;
      return anywhere(
          CompileMemory.ofLiteral(phrase), () -> containsAny(spellings, 0, false), context);
    }
    List<String> pairs =
        IntStream.range(1, words.size())
            .mapToObj(i -> TypedPatterns.near(words.get(i - 1), words.get(i), slop))
            .toList();
    return allOf(
        pairs,
        pair ->
            anywhere(
                CompileMemory.ofPerlRegexp(pair),
                () -> SubstringQuery.perlRegexp(name(), pair),
                context));
  }

  @Override
  public Query phrasePrefixQuery(
      TokenStream tokens, int slop, int maxExpansions, QueryShardContext context)
      throws IOException {
    return matchesWords()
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
      return wordQuery(word, 0, false, context); // The last of a match_bool_prefix.
    }
    Parser parser = matchesWords() ? Callers.parser() : Parser.OTHER;
    if (parser == Parser.QUERY_STRING) {
      return allOf(TypedPatterns.parts(value), part -> wordQuery(part, 0, false, context));
    }
    if (parser == Parser.SIMPLE) {
      return simplePrefixQuery(value, context);
    }
    return pattern(
        "prefix",
        CompileMemory.ofLiteral(value),
        () -> SubstringQuery.prefix(name(), value),
        ignoreCase,
        method,
        context);
  }

  @Override
  public Query simplePrefixQuery(String text, QueryShardContext context) {
    return matchesWords()
        ? allOf(TypedPatterns.parts(text), part -> simpleWordQuery(part, context))
        : prefixQuery(text, null, context);
  }

  @Override
  public Query wildcardQuery(
      String value, @Nullable RewriteMethod method, boolean ignoreCase, QueryShardContext context) {
    if (value.isEmpty()) {
      return new MatchNoDocsQuery("as for keyword, an empty wildcard pattern finds nothing");
    }
    return pattern(
        "wildcard",
        CompileMemory.ofWildcard(value),
        () -> SubstringQuery.wildcard(name(), value),
        ignoreCase,
        method,
        context);
  }

  /** Only {@code query_string} calls this. */
  @Override
  public Query normalizedWildcardQuery(
      String value, @Nullable RewriteMethod method, QueryShardContext context) {
    return matchesWords()
        ? allOf(TypedPatterns.parts(value), part -> wildcardWordQuery(part, context))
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
      return wordQuery(
          word, fuzziness.asDistance(rules.normalizeQuery(word)), transpositions, context);
    }
    Parser parser = matchesWords() ? Callers.parser() : Parser.OTHER;
    if (parser == Parser.QUERY_STRING || parser == Parser.SIMPLE) {
      return allOf(
          TypedPatterns.parts(BytesRefs.toString(value)),
          part -> wordQuery(part, fuzziness.asDistance(part), transpositions, context));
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
    String from = bound(lower);
    String to = bound(upper);
    Supplier<SubstringQuery> range =
        () -> SubstringQuery.range(name(), from, to, includeLower, includeUpper);
    long bytes = CompileMemory.ofBound(from) + CompileMemory.ofBound(to);

    // A range is never told its rewrite method, so any may come from query_string.
    return pattern("range", bytes, range, false, MultiTermQuery.CONSTANT_SCORE_REWRITE, context);
  }

  private @Nullable String bound(@Nullable Object value) {
    return value == null ? null : BytesRefs.toString(value);
  }

  @Override
  public Query containsQuery(SubstringPattern pattern, QueryShardContext context) {
    List<String> texts = pattern.values();
    Supplier<CompiledQuery> search =
        () -> {
          SubstringQuery query =
              pattern.regexp()
                  ? SubstringQuery.perlRegexp(name(), texts.getFirst())
                  : containsAny(texts, pattern.maxEdits(), pattern.transpositions());
          query = pattern.wholeWord() ? query.wholeWord() : query;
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

  private SubstringQuery containsAny(List<String> texts, int maxEdits, boolean transpositions) {
    if (texts.size() != 1) {
      return SubstringQuery.anyOf(name(), texts);
    }
    return maxEdits == 0
        ? SubstringQuery.contains(name(), texts.getFirst())
        : SubstringQuery.fuzzy(name(), texts.getFirst(), maxEdits, transpositions);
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
