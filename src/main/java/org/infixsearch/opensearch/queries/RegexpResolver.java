package org.infixsearch.opensearch.queries;

import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.opensearch.OpenSearchException;
import org.opensearch.Version;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.internal.ShardSearchRequest;

/**
 * Answers {@code /regexp/} in a {@code query_string} before OpenSearch 3.2. That parser does not
 * ask the field type, but makes Lucene's own query, which finds nothing in a field without terms.
 */
final class RegexpResolver {
  private static final boolean NEEDED = Version.CURRENT.before(Version.fromString("3.2.0"));

  /** In compact JSON, a {@code query_string} whose text has two slashes. */
  private static final Pattern MAY_HAVE_REGEXP =
      Pattern.compile("\"query_string\":\\{\"query\":\"(?:(?:[^\"\\\\/]|\\\\.)*+/){2}");

  private RegexpResolver() {}

  /**
   * Replaces the queries on these fields. {@link TermSearchGuard} refuses those it cannot reach.
   */
  static void resolve(SearchContext search, Set<String> fields) {
    if (!NEEDED) {
      return;
    }
    warnOfOtherPlaces(search.request());
    if (!TermSearchGuard.findsTermSearch(search, fields)) {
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

  /** The queries in these parts are out of reach, so the text of the request is all there is. */
  private static void warnOfOtherPlaces(ShardSearchRequest request) {
    SearchSourceBuilder source =
        Objects.requireNonNullElseGet(request.source(), SearchSourceBuilder::new);
    SearchSourceBuilder others =
        source.shallowCopy().query(request.getAliasFilter().getQueryBuilder()).postFilter(null);
    if (MAY_HAVE_REGEXP.matcher(others.toString()).find()) {
      HeaderWarning.addWarning(
          "{}",
          "before OpenSearch 3.2, a /regexp/ in [query_string] finds nothing in a substring field outside [query] and [post_filter]; use the [regexp] query");
    }
  }
}
