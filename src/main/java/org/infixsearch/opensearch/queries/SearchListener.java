package org.infixsearch.opensearch.queries;

import java.util.HashSet;
import java.util.Set;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.internal.SearchContext;

/**
 * Prepares each phase of a search on an index that has {@code substring} fields.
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

  private static Set<String> substringFields(SearchContext search) {
    Set<String> fields = new HashSet<>();
    for (MappedFieldType type : search.mapperService().fieldTypes()) {
      if (OpenSearchMajor.unwrap(type) instanceof SubstringSearchable) {
        fields.add(type.name());
      }
    }
    return fields;
  }
}
