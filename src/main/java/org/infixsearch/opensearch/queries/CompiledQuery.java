package org.infixsearch.opensearch.queries;

import java.util.List;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.MultiTermQuery.RewriteMethod;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TopTermsRewrite;
import org.infixsearch.SubstringQuery;
import org.jspecify.annotations.Nullable;

/**
 * One OpenSearch query on a {@code substring} field, in the library's terms.
 *
 * @param query finds the hits
 * @param patterns find what to highlight in a hit; at least one, all on the same field
 * @param usesTree false if the query may read every value even where there are trees
 * @lucene.internal
 */
public record CompiledQuery(Query query, List<SubstringQuery> patterns, boolean usesTree) {

  /** Checked before the automaton is built, which takes kilobytes of heap for each character. */
  static final int MAX_FUZZY_LENGTH = 50_000;

  /** Of all that the {@code rewrite} parameter can say, only "the top N terms" changes the hits. */
  public static CompiledQuery of(SubstringQuery pattern, @Nullable RewriteMethod rewrite) {
    Query query =
        rewrite instanceof TopTermsRewrite<?> top
            ? new TopValuesQuery(pattern, pattern, null, top.getSize())
            : pattern;
    return new CompiledQuery(query, List.of(pattern), pattern.usesTree());
  }

  public static CompiledQuery anyOf(List<SubstringQuery> patterns) {
    if (patterns.size() == 1) {
      return of(patterns.getFirst(), null);
    }
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    patterns.forEach(pattern -> any.add(pattern, Occur.SHOULD));
    boolean usesTree = patterns.stream().allMatch(SubstringQuery::usesTree);
    return new CompiledQuery(new ConstantScoreQuery(any.build()), patterns, usesTree);
  }

  public static CompiledQuery fuzzy(
      String field, FuzzyValue fuzzy, int maxExpansions, @Nullable RewriteMethod rewrite) {
    if (maxExpansions <= 0) {
      throw new IllegalArgumentException("[max_expansions] must be positive");
    }
    if (fuzzy.text().length() > MAX_FUZZY_LENGTH) {
      throw new IllegalArgumentException("its text is over " + MAX_FUZZY_LENGTH + " characters");
    }
    SubstringQuery pattern = SubstringQuery.automaton(field, fuzzy.automaton());
    List<String> pieces = fuzzy.pieces();
    Query query = pattern;
    if (!pieces.isEmpty()) {
      BooleanQuery.Builder both = new BooleanQuery.Builder();
      both.add(SubstringQuery.anyOf(field, pieces), Occur.FILTER).add(pattern, Occur.FILTER);
      query = new ConstantScoreQuery(both.build());
    }
    RewriteMethod method =
        rewrite == null ? FuzzyQuery.defaultRewriteMethod(maxExpansions) : rewrite;
    if (method instanceof TopTermsRewrite<?> top) {
      query = new TopValuesQuery(query, pattern, fuzzy, top.getSize());
    }
    return new CompiledQuery(query, List.of(pattern), !pieces.isEmpty() || pattern.usesTree());
  }

  public String field() {
    return patterns.getFirst().getField();
  }

  /** Returns about how much heap one thread needs to run this. */
  public long ramBytesUsed() {
    long bytes = patterns.stream().mapToLong(SubstringQuery::ramBytesUsed).sum();
    // Ranking fuzzy values takes automata for fewer edits too.
    return dependsOnWholeShard() ? 2 * bytes : bytes;
  }

  /** Whether the hits in one segment depend on the values in the others. */
  boolean dependsOnWholeShard() {
    return query instanceof TopValuesQuery;
  }
}
