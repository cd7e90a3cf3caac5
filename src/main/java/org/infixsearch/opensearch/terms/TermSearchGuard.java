package org.infixsearch.opensearch.terms;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.infixsearch.opensearch.queries.DetachedContext;
import org.infixsearch.opensearch.queries.RefusedQuery;
import org.infixsearch.opensearch.queries.SubstringFieldQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.OpenSearchException;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.ToXContent;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.BoolQueryBuilder;
import org.opensearch.index.query.ConstantScoreQueryBuilder;
import org.opensearch.index.query.DisMaxQueryBuilder;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.internal.ShardSearchRequest;

/**
 * Refuses a search that looks for terms in a {@code substring} field. A few of OpenSearch's queries
 * are built without asking the field type, and as the field has no terms they would silently find
 * nothing, or under {@code must_not} everything.
 *
 * <p>A visitor finds them in the search's own query. It does not get into a join, an aggregation, a
 * rescorer or a sort, so there they are found in the request's JSON, and built again to be visited.
 *
 * @lucene.internal
 */
public final class TermSearchGuard {
  /** The queries that analyze their text, and may go straight to terms with another analyzer. */
  private static final Set<String> TEXT_QUERIES =
      Set.of(
          "match",
          "match_phrase",
          "match_phrase_prefix",
          "match_bool_prefix",
          "multi_match",
          "query_string",
          "simple_query_string");

  /** Common queries that hold no other query. They need not be printed, which takes time. */
  private static final Set<String> LEAVES =
      Set.of("match_all", "term", "terms", "range", "prefix", "wildcard", "regexp", "substring");

  private TermSearchGuard() {}

  /** Makes a search fail if it would read the terms of one of these fields. */
  static void check(SearchContext search, Set<String> fields) {
    QueryShardContext context = search.getQueryShardContext();
    visited(search, fields)
        .problem()
        .or(() -> problemIn(unvisitedParts(search.request()), context, fields))
        .map(problem -> new RefusedQuery(new QueryShardException(context, "{}", problem)))
        // What a listener throws is only logged, so substitute a query that throws.
        .ifPresent(refused -> search.parsedQuery(new ParsedQuery(refused)));
  }

  /** Tells whether the query or the post filter, as far as a visitor gets, reads such terms. */
  static boolean findsTermSearch(SearchContext search, Set<String> fields) {
    return visited(search, fields).problem().isPresent();
  }

  private static TermSearches visited(SearchContext search, Set<String> fields) {
    TermSearches finder = new TermSearches(fields);
    finder.visit(search.parsedQuery().query());
    if (search.parsedPostFilter() != null) {
      finder.visit(search.parsedPostFilter().query());
    }
    return finder;
  }

  private static List<ToXContent> unvisitedParts(ShardSearchRequest request) {
    List<ToXContent> parts = new ArrayList<>();
    if (request.getAliasFilter().getQueryBuilder() != null) {
      parts.add(request.getAliasFilter().getQueryBuilder());
    }
    SearchSourceBuilder source = request.source();
    if (source != null) {
      addUnvisited(source.query(), parts);
      addUnvisited(source.postFilter(), parts);
      parts.add(source.shallowCopy().query(null).postFilter(null).highlighter(null));
    }
    return parts;
  }

  /** Goes as deep as {@link QueryReplacer} does, since what that has replaced is answered. */
  private static void addUnvisited(@Nullable QueryBuilder query, List<ToXContent> parts) {
    switch (query) {
      case null -> {}
      case BoolQueryBuilder bool ->
          Stream.of(bool.must(), bool.filter(), bool.should(), bool.mustNot())
              .flatMap(List::stream)
              .forEach(clause -> addUnvisited(clause, parts));
      case DisMaxQueryBuilder best -> best.innerQueries().forEach(q -> addUnvisited(q, parts));
      case ConstantScoreQueryBuilder constant -> addUnvisited(constant.innerQuery(), parts);
      default -> {
        if (!LEAVES.contains(query.getName()) && !TEXT_QUERIES.contains(query.getName())) {
          parts.add(query);
        }
      }
    }
  }

  /** Says what is wrong, if a query in some parts of a request reads the terms of such a field. */
  public static Optional<String> problemIn(
      List<? extends ToXContent> parts, QueryShardContext context, Set<String> fields) {
    TermSearches finder = new TermSearches(fields);
    for (ToXContent part : parts) {
      for (QueryJson.Member member : QueryJson.members(part, Set.of())) {
        if (mayReadTerms(member)) {
          build(member, context).ifPresent(finder::visit);
        }
      }
    }
    return finder.problem();
  }

  private static boolean mayReadTerms(QueryJson.Member query) {
    if (query.name().equals("common")) {
      return hasOption(query.body(), "high_freq_operator");
    }
    boolean mayHaveRegexp =
        RegexpResolver.NEEDED
            && query.name().equals("query_string")
            && query.body().get("query") instanceof String text
            && text.contains("/");
    return mayHaveRegexp
        || (TEXT_QUERIES.contains(query.name())
            && (hasOption(query.body(), "analyzer") || hasOption(query.body(), "quote_analyzer")));
  }

  /** A query on one field has its options under that field's name. */
  private static boolean hasOption(Map<?, ?> query, String option) {
    return query.containsKey(option)
        || query.values().stream().anyMatch(v -> v instanceof Map<?, ?> m && m.containsKey(option));
  }

  private static Optional<Query> build(QueryJson.Member query, QueryShardContext context) {
    try (XContentParser parser =
        JsonXContent.jsonXContent.createParser(
            context.getXContentRegistry(),
            DeprecationHandler.IGNORE_DEPRECATIONS,
            JsonXContent.contentBuilder().map(Map.of(query.name(), query.body())).toString())) {
      QueryBuilder builder = AbstractQueryBuilder.parseInnerQueryBuilder(parser);
      return Optional.ofNullable(builder.toQuery(new DetachedContext(context)));
    } catch (OpenSearchException | IllegalArgumentException e) {
      return Optional.empty(); // Something that the user named like a query, such as a suggester.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Finds which of some fields a query would read the terms of. */
  private static final class TermSearches extends SubstringFieldQuery.Visitor {
    private final Set<String> fields;
    private final SortedSet<String> found = new TreeSet<>();
    private boolean refusedAlready;

    TermSearches(Set<String> fields) {
      this.fields = fields;
    }

    void visit(Query query) {
      try {
        query.visit(this);
      } catch (OpenSearchException e) {
        refusedAlready = true; // by a RefusedQuery, which will fail the search by itself
      }
    }

    Optional<String> problem() {
      return found.isEmpty() || refusedAlready
          ? Optional.empty()
          : Optional.of(
              "substring field ["
                  + found.first()
                  + "] has no terms for this query to read; leave out [analyzer] or"
                  + " [analyze_wildcard], or use the [regexp] query, [match] or a keyword multi-field");
    }

    @Override
    public void consumeTerms(Query query, Term... terms) {
      for (Term term : terms) {
        note(term.field());
      }
    }

    @Override
    public void consumeTermsMatching(Query query, String field, Supplier<ByteRunAutomaton> terms) {
      if (!AnalyzedPrefixFilter.isFiller(query)) {
        note(field);
      }
    }

    private void note(String field) {
      if (acceptField(field)) {
        found.add(field);
      }
    }

    @Override
    public boolean acceptField(String field) {
      return fields.contains(field);
    }

    @Override
    public QueryVisitor getSubVisitor(Occur occur, Query parent) {
      return this; // also for must_not, which is skipped by default
    }
  }
}
