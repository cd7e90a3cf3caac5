package org.infixsearch.opensearch.terms;

import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.opensearch.budget.RequestBudgetRegistry;
import org.infixsearch.opensearch.budget.RequestSearcher;
import org.infixsearch.opensearch.dsl.SubstringSearchable;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.internal.AliasFilter;
import org.opensearch.search.internal.SearchContext;

/**
 * Prepares a search on an index that has {@code substring} fields: ties its budget to its context,
 * gives it a timeout, and keeps it apart in the request cache from those under another mapping.
 *
 * @lucene.internal
 */
public final class SearchListener implements SearchOperationListener {
  private final RequestBudgetRegistry budgets;

  public SearchListener(RequestBudgetRegistry budgets) {
    this.budgets = budgets;
  }

  @Override
  public void onPreQueryPhase(SearchContext search) {
    Set<String> fields = SubstringSearchable.namesIn(search.mapperService(), type -> true);
    // A search that has only a suggest has no query.
    if (fields.isEmpty() || search.parsedQuery() == null) {
      return;
    }
    IndexSearcher searcher = search.searcher();
    budgets.closeWith(search);
    RequestSearcher.ensureTimeout(searcher);
    addMatchModesToCacheKey(search);
    TermsReader terms = TermsReader.beneath(search.searcher().getDirectoryReader());
    if (terms == null) {
      TermSearchGuard.check(search, fields);
    } else {
      terms.setTimeout(
          () -> {
            RequestSearcher.checkTimeout(searcher);
            return false;
          });
    }
  }

  /**
   * The request cache is not cleared when a mapping changes, and would answer as the other match
   * mode did. Its key is the request, in which the names of the aliases serve nothing else by now.
   */
  private static void addMatchModesToCacheKey(SearchContext search) {
    Set<String> fields =
        SubstringSearchable.namesIn(search.mapperService(), SubstringSearchable::matchesWords);
    AliasFilter filter = search.request().getAliasFilter();
    Stream<String> modes = fields.stream().sorted().map(field -> "match_mode:" + field);
    String[] names =
        Stream.concat(Stream.of(filter.getAliases()), modes).distinct().toArray(String[]::new);
    search.request().setAliasFilter(new AliasFilter(filter.getQueryBuilder(), names));
  }
}
