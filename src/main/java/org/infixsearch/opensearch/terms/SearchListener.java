package org.infixsearch.opensearch.terms;

import java.util.Set;
import org.infixsearch.opensearch.budget.RequestBudgetRegistry;
import org.infixsearch.opensearch.budget.RequestSearcher;
import org.infixsearch.opensearch.dsl.SubstringSearchable;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.internal.SearchContext;

/**
 * Prepares a search on an index that has {@code substring} fields: ties its budget to its context,
 * gives it a timeout, and replaces or refuses the queries that would read terms.
 *
 * @lucene.internal
 */
public final class SearchListener implements SearchOperationListener {
  private final RequestBudgetRegistry budgets;
  private final AnalyzedPrefixResolver prefixes;

  public SearchListener(RequestBudgetRegistry budgets, AnalyzedPrefixResolver prefixes) {
    this.budgets = budgets;
    this.prefixes = prefixes;
  }

  @Override
  public void onPreQueryPhase(SearchContext search) {
    Set<String> fields = substringFields(search);
    if (!fields.isEmpty()) {
      budgets.closeWith(search);
      RequestSearcher.ensureTimeout(search.searcher());
      prefixes.resolve(search);
      RegexpResolver.resolve(search, fields);
      TermSearchGuard.check(search, fields);
    }
  }

  /** With several shards, the fetch phase parses the request anew. */
  @Override
  public void onPreFetchPhase(SearchContext search) {
    Set<String> fields = substringFields(search);
    if (!fields.isEmpty()) {
      prefixes.resolve(search);
      RegexpResolver.resolve(search, fields);
    }
  }

  /** Returns none for a search that has only a {@code suggest}, and so no query. */
  private static Set<String> substringFields(SearchContext search) {
    return search.parsedQuery() == null
        ? Set.of()
        : SubstringSearchable.namesIn(search.mapperService(), type -> true);
  }
}
