package org.infixsearch.opensearch.terms;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.infixsearch.opensearch.queries.DetachedContext;
import org.infixsearch.opensearch.queries.RefusedQuery;
import org.opensearch.OpenSearchException;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.internal.SearchContext;

/**
 * Refuses a search that would read a {@code substring} field's terms on a shard that has no {@link
 * TermsReader}, because its engine is another plugin's.
 *
 * <p>A visitor finds such queries in the search's own. It does not get into a join, an aggregation,
 * a rescorer or a sort, so they are also found in the request's JSON, and built again to be
 * visited.
 */
final class TermSearchGuard extends QueryVisitor {
  /** The queries that analyze their text, and so may go straight to terms. */
  private static final String TEXT_QUERIES = "common|match.*|multi_match|(simple_)?query_string";

  private final Set<String> fields;
  private final QueryShardContext context;

  private TermSearchGuard(Set<String> fields, QueryShardContext context) {
    this.fields = fields;
    this.context = context;
  }

  static void check(SearchContext search, Set<String> fields) {
    TermSearchGuard guard = new TermSearchGuard(fields, search.getQueryShardContext());
    try {
      search.parsedQuery().query().visit(guard);
      Stream.of(search.request().source(), search.request().getAliasFilter().getQueryBuilder())
          .flatMap(part -> QueryJson.members(part, Set.of()).stream())
          .filter(member -> member.name().matches(TEXT_QUERIES))
          .forEach(member -> guard.build(member).visit(guard));
    } catch (OpenSearchException refusal) {
      // What a listener throws is only logged, so substitute a query that throws.
      search.parsedQuery(new ParsedQuery(new RefusedQuery(refusal)));
    }
  }

  private Query build(QueryJson.Member query) {
    try (XContentParser parser =
        JsonXContent.jsonXContent.createParser(
            context.getXContentRegistry(),
            DeprecationHandler.IGNORE_DEPRECATIONS,
            JsonXContent.contentBuilder().map(Map.of(query.name(), query.body())).toString())) {
      Query built =
          AbstractQueryBuilder.parseInnerQueryBuilder(parser).toQuery(new DetachedContext(context));
      return built != null ? built : new MatchNoDocsQuery("it has no text");
    } catch (OpenSearchException | IllegalArgumentException e) {
      return new MatchNoDocsQuery("it is only named like a query, as an aggregation may be");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void consumeTerms(Query query, Term... terms) {
    Stream.of(terms).forEach(term -> refuse(term.field()));
  }

  @Override
  public void consumeTermsMatching(Query query, String field, Supplier<ByteRunAutomaton> terms) {
    refuse(field);
  }

  private void refuse(String field) {
    if (fields.contains(field)) {
      throw new QueryShardException(
          context,
          "substring field [{}] has no terms for this query to read, as another plugin owns the"
              + " index's engine; leave out [analyzer] or [analyze_wildcard], or use the [regexp]"
              + " query, [match] or a keyword multi-field",
          field);
    }
  }

  @Override
  public QueryVisitor getSubVisitor(Occur occur, Query parent) {
    return this; // also for must_not, which is skipped by default
  }
}
