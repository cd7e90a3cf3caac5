package org.infixsearch.opensearch.terms;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.Query;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.search.internal.SearchContext;

/**
 * Replaces parts of the query and the post filter of a search that is about to run. It reaches only
 * those that lie within Lucene's own compound queries.
 */
final class QueryReplacer {
  private final Function<Query, @Nullable Query> replacement;

  /** Takes a function that returns null for a query that stays. */
  QueryReplacer(Function<Query, @Nullable Query> replacement) {
    this.replacement = replacement;
  }

  void apply(SearchContext search) {
    if (search.parsedPostFilter() != null) {
      search.parsedPostFilter(
          replace(search.parsedPostFilter(), search.parsedPostFilter().query()));
    }
    // Preparing the query again adds the filters of aliases and slices, and the index's boost.
    Query query = search.parsedQuery().query();
    if (search.queryBoost() != 1 && query instanceof BoostQuery boosted) {
      query = boosted.getQuery();
    }
    search.parsedQuery(replace(search.parsedQuery(), query));
    search.preProcess(true);
  }

  private ParsedQuery replace(ParsedQuery parsed, Query query) {
    Map<String, Query> named = new HashMap<>(parsed.namedFilters());
    named.replaceAll((name, filter) -> replace(filter));
    return new ParsedQuery(replace(query), named);
  }

  private Query replace(Query query) {
    Query replaced = replacement.apply(query);
    return replaced != null
        ? replaced
        : switch (query) {
          case BooleanQuery bool -> replaceClauses(bool);
          case BoostQuery boost -> new BoostQuery(replace(boost.getQuery()), boost.getBoost());
          case ConstantScoreQuery constant -> new ConstantScoreQuery(replace(constant.getQuery()));
          case DisjunctionMaxQuery best ->
              new DisjunctionMaxQuery(
                  best.getDisjuncts().stream().map(this::replace).toList(),
                  best.getTieBreakerMultiplier());
          default -> query;
        };
  }

  private Query replaceClauses(BooleanQuery bool) {
    BooleanQuery.Builder copy =
        new BooleanQuery.Builder().setMinimumNumberShouldMatch(bool.getMinimumNumberShouldMatch());
    for (BooleanClause clause : bool) {
      copy.add(replace(OpenSearchMajor.queryOf(clause)), OpenSearchMajor.occurOf(clause));
    }
    return copy.build();
  }
}
