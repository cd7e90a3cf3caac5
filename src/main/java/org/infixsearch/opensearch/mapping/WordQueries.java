package org.infixsearch.opensearch.mapping;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.Query;
import org.infixsearch.SubstringQuery;
import org.infixsearch.TypedText;
import org.infixsearch.opensearch.mapping.QueryCompiler.Job;
import org.infixsearch.opensearch.queries.CompileMemory;
import org.infixsearch.opensearch.queries.CompiledQuery;
import org.infixsearch.opensearch.queries.SloppyPhrase;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.QueryShardContext;

/**
 * Makes the searches for the words and phrases of a full-text query under {@code match_mode:
 * contains}. Each looks anywhere in a value, in any case, and is ranked.
 */
record WordQueries(ValueRules rules, QueryCompiler compiler, @Nullable QueryShardContext context) {
  /** All of Unicode's white space but the plain space; the no-break space is the commonest. */
  private static final Pattern OTHER_SPACE = Pattern.compile("(?U)[\\s&&[^ ]]");

  /** Finds the last word of a token, and ranks it by where it lies from the word before. */
  Query typed(String token, ToIntFunction<String> maxEdits, boolean transpositions) {
    Function<String, SubstringQuery> finder =
        word -> {
          int edits = maxEdits.applyAsInt(word);
          return inAnyCase(
              edits == 0
                  ? SubstringQuery.contains(rules.field(), word)
                  : SubstringQuery.fuzzy(rules.field(), word, edits, transpositions));
        };
    return compile(
        CompileMemory.ofLiteral(token), () -> TypedText.of(token, finder).words().getLast());
  }

  Query word(String word) {
    return anywhere(
        CompileMemory.ofLiteral(word), () -> SubstringQuery.contains(rules.field(), word));
  }

  Query fuzzy(String word, int maxEdits, boolean transpositions) {
    return anywhere(
        CompileMemory.ofLiteral(word),
        () -> SubstringQuery.fuzzy(rules.field(), word, maxEdits, transpositions));
  }

  Query wildcard(String word) {
    return anywhere(
        CompileMemory.ofWildcard(word),
        () -> SubstringQuery.wildcard(rules.field(), "*" + word + "*"));
  }

  /**
   * Finds a word of a {@code simple_query_string}. Its parser knows only a final star: it passes on
   * other wildcards as text, and has already removed the backslashes that escaped something.
   */
  Query simple(String word) {
    return hasWildcards(word) ? wildcard(word.replace("\\", "\\\\")) : word(word);
  }

  static boolean hasWildcards(String word) {
    return word.contains("*") || word.contains("?");
  }

  /** Without slop, finds the text as it was typed or with plain spaces. */
  Query phrase(String text, int slop) {
    List<String> words = slop == 0 ? List.of() : WordFilter.words(text, rules);
    if (words.size() == 1) {
      return word(words.getFirst());
    }
    if (words.isEmpty()) {
      String plain = OTHER_SPACE.matcher(text).replaceAll(" ");
      return plain.equals(text)
          ? word(text)
          : new DisjunctionMaxQuery(List.of(word(text), word(plain)), 0);
    }
    Function<String, SubstringQuery> finder =
        word -> inAnyCase(SubstringQuery.contains(rules.field(), word));
    Supplier<CompiledQuery> search =
        () -> SloppyPhrase.of(words, TypedText.of(String.join(" ", words), finder).words(), slop);
    long bytes = CompileMemory.ofRanked(CompileMemory.ofLiteral(text));
    return compiler.compile(new Job("match", rules.field(), bytes, true, search), context);
  }

  /**
   * Requires every part of a word with a star or a tilde. OpenSearch does not analyze such a word,
   * and knows no no-break space. A plain space in it was escaped, and so is meant literally.
   */
  static Query eachPart(String word, Function<String, Query> finder) {
    List<String> parts = OTHER_SPACE.splitAsStream(word).filter(part -> !part.isEmpty()).toList();
    return parts.isEmpty() ? finder.apply(word) : allOf(parts.stream().map(finder));
  }

  private static Query allOf(Stream<Query> queries) {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    queries.forEach(query -> all.add(query, Occur.MUST));
    // Wrapped, or [minimum_should_match] would ask for optional clauses among these.
    return new DisjunctionMaxQuery(List.of(all.build()), 0);
  }

  private Query anywhere(long workingBytes, Supplier<SubstringQuery> pattern) {
    return compile(workingBytes, () -> inAnyCase(pattern.get()).ranked());
  }

  private SubstringQuery inAnyCase(SubstringQuery pattern) {
    return rules.normalize(pattern.ignoreCase());
  }

  private Query compile(long workingBytes, Supplier<SubstringQuery> ranked) {
    Supplier<CompiledQuery> search = () -> CompiledQuery.of(ranked.get(), null);
    long bytes = CompileMemory.ofRanked(workingBytes);
    return compiler.compile(new Job("match", rules.field(), bytes, true, search), context);
  }
}
