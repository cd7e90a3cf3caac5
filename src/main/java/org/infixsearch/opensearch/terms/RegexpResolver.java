package org.infixsearch.opensearch.terms;

import java.util.Set;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.opensearch.queries.RefusedQuery;
import org.opensearch.OpenSearchException;
import org.opensearch.Version;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.internal.SearchContext;

/**
 * Answers {@code /regexp/} in a {@code query_string} before OpenSearch 3.2. That parser does not
 * ask the field type, but makes Lucene's own query, which finds nothing in a field without terms.
 */
final class RegexpResolver {
  static final boolean NEEDED = Version.CURRENT.before(Version.fromString("3.2.0"));

  private RegexpResolver() {}

  /**
   * Replaces the queries on these fields. {@link TermSearchGuard} refuses those it cannot reach.
   */
  static void resolve(SearchContext search, Set<String> fields) {
    if (!NEEDED || !TermSearchGuard.findsTermSearch(search, fields)) {
      return;
    }
    try {
      new QueryReplacer(
              query ->
                  query instanceof RegexpQuery regexp && fields.contains(regexp.getField())
                      ? ours(regexp, search.getQueryShardContext())
                      : null)
          .apply(search);
    } catch (OpenSearchException refusal) {
      // What a listener throws is only logged.
      search.parsedQuery(new ParsedQuery(new RefusedQuery(refusal)));
    }
  }

  private static Query ours(RegexpQuery regexp, QueryShardContext context) {
    return context
        .fieldMapper(regexp.getField())
        .regexpQuery(
            regexp.getRegexp().text(),
            RegExp.ALL,
            0,
            Operations.DEFAULT_DETERMINIZE_WORK_LIMIT,
            regexp.getRewriteMethod(),
            context);
  }
}
