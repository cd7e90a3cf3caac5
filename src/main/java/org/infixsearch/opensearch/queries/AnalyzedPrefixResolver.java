package org.infixsearch.opensearch.queries;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.xcontent.XContentHelper;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.xcontent.ToXContent;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.index.query.SimpleQueryStringBuilder;
import org.opensearch.index.query.WrapperQueryBuilder;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.internal.ShardSearchRequest;

/**
 * Answers {@code text*} in a {@code simple_query_string} with {@code analyze_wildcard}.
 *
 * <p>With {@link AnalyzedPrefixFilter}'s help, the parser makes a pair of our prefix query and a
 * filler that matches nothing, and joins them with its default operator. Joined by "or" the pair is
 * right as it is. Under "and" or {@code minimum_should_match} it would find nothing, and the field
 * type cannot see which it is. So the prefix query fails when run, unless before the search the
 * request is found to have only harmless pairs, or the pair is replaced by the prefix query.
 *
 * @lucene.internal
 */
public final class AnalyzedPrefixResolver {
  /** For the searcher of each request, whether the pairs parsed so far may run. */
  private final Map<IndexSearcher, AtomicBoolean> pending =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Returns the first half of a pair. */
  public Query pairable(Query prefix, String field, QueryShardContext context) {
    IndexSearcher searcher = context.searcher();
    AtomicBoolean allowed =
        searcher == null
            ? new AtomicBoolean()
            : pending.computeIfAbsent(searcher, key -> new AtomicBoolean());
    Supplier<QueryShardException> refusal =
        () ->
            new QueryShardException(
                context,
                "[simple_query_string] cannot search substring field [{}] for a prefix with"
                    + " [analyze_wildcard] here; leave that out, the hits are the same",
                field);
    return new PairedPrefix(prefix, allowed, refusal);
  }

  /** Allows or replaces the pairs of a search that is about to run. */
  void resolve(SearchContext search) {
    AtomicBoolean allowed = pending.remove(search.searcher());
    if (allowed == null) {
      return;
    }
    ShardSearchRequest request = search.request();
    if (!mayNeedFiller(request.source())
        && !mayNeedFiller(request.getAliasFilter().getQueryBuilder())) {
      allowed.set(true);
      return;
    }
    if (search.parsedPostFilter() != null) {
      search.parsedPostFilter(
          unpaired(search.parsedPostFilter(), search.parsedPostFilter().query()));
    }
    // Preparing the query again adds the filters of aliases and slices, and the index's boost.
    Query query = search.parsedQuery().query();
    if (search.queryBoost() != 1 && query instanceof BoostQuery boosted) {
      query = boosted.getQuery();
    }
    search.parsedQuery(unpaired(search.parsedQuery(), query));
    search.preProcess(true);
  }

  private static boolean mayNeedFiller(@Nullable ToXContent part) {
    return part != null
        && mayNeedFiller(
            XContentHelper.convertToMap(JsonXContent.jsonXContent, part.toString(), false));
  }

  /**
   * Whether some JSON has a query that would need both halves of a pair to match, or may hide one.
   */
  private static boolean mayNeedFiller(@Nullable Object json) {
    if (json instanceof List<?> list) {
      return list.stream().anyMatch(AnalyzedPrefixResolver::mayNeedFiller);
    }
    if (!(json instanceof Map<?, ?> map)) {
      return false;
    }
    if (map.get(SimpleQueryStringBuilder.NAME) instanceof Map<?, ?> query
        && ("and".equals(query.get("default_operator"))
            || query.containsKey("minimum_should_match"))) {
      return true;
    }
    return map.containsKey(WrapperQueryBuilder.NAME)
        || map.values().stream().anyMatch(AnalyzedPrefixResolver::mayNeedFiller);
  }

  private static ParsedQuery unpaired(ParsedQuery parsed, Query query) {
    Map<String, Query> named = new HashMap<>(parsed.namedFilters());
    named.replaceAll((name, filter) -> unpaired(filter));
    return new ParsedQuery(unpaired(query), named);
  }

  /** Replaces the pairs that lie within Lucene's own compound queries. */
  private static Query unpaired(Query query) {
    return switch (query) {
      case BooleanQuery bool -> unpairedClauses(bool);
      case BoostQuery boost -> new BoostQuery(unpaired(boost.getQuery()), boost.getBoost());
      case ConstantScoreQuery constant -> new ConstantScoreQuery(unpaired(constant.getQuery()));
      case DisjunctionMaxQuery best ->
          new DisjunctionMaxQuery(
              best.getDisjuncts().stream().map(AnalyzedPrefixResolver::unpaired).toList(),
              best.getTieBreakerMultiplier());
      default -> query;
    };
  }

  private static Query unpairedClauses(BooleanQuery bool) {
    List<BooleanClause> clauses = bool.clauses();
    if (clauses.size() == 2 && clauses.getFirst().query() instanceof PairedPrefix paired) {
      return paired.prefix;
    }
    BooleanQuery.Builder copy =
        new BooleanQuery.Builder().setMinimumNumberShouldMatch(bool.getMinimumNumberShouldMatch());
    clauses.forEach(clause -> copy.add(unpaired(clause.query()), clause.occur()));
    return copy.build();
  }

  /** A prefix query that has a filler beside it. */
  private static final class PairedPrefix extends Query {
    private final Query prefix;
    private final AtomicBoolean allowed;
    private final Supplier<QueryShardException> refusal;

    PairedPrefix(Query prefix, AtomicBoolean allowed, Supplier<QueryShardException> refusal) {
      this.prefix = prefix;
      this.allowed = allowed;
      this.refusal = refusal;
    }

    /** Making a weight is allowed: a DFS search does that to gather its statistics. */
    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
        throws IOException {
      return new FilterWeight(
          this, searcher.createWeight(searcher.rewrite(prefix), scoreMode, boost)) {
        @Override
        public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
          checkAllowed();
          return in.scorerSupplier(leaf);
        }

        @Override
        public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
          checkAllowed();
          return in.explain(leaf, doc);
        }
      };
    }

    private void checkAllowed() {
      if (!allowed.get()) {
        throw refusal.get();
      }
    }

    @Override
    public void visit(QueryVisitor visitor) {
      prefix.visit(visitor);
    }

    @Override
    public String toString(String defaultField) {
      return prefix.toString(defaultField);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other == this;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }
  }
}
