package org.infixsearch.opensearch.terms;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.infixsearch.opensearch.compat.ForwardingWeight;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.core.xcontent.ToXContent;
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
 * type cannot see which it is. So before a search the pairs are replaced by their prefix queries
 * where they can be reached, and the request body decides the {@link Verdict} on the rest.
 */
public final class AnalyzedPrefixResolver {
  /** What a pair does when it is run; in order of increasing strictness. */
  private enum Verdict {
    /** No search has been prepared, as in the explain API, so the operator is not known. */
    UNKNOWN,
    /** Every pair is joined by "or". */
    ANSWER,
    /** A pair may find nothing, but its query is lenient. */
    WARN,
    REFUSE
  }

  private final Map<IndexSearcher, AtomicReference<Verdict>> verdicts =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * Wraps the prefix query that the parser will pair with a filler. Throws if {@link #resolve} will
   * not run for it later.
   */
  public Query pairable(Query prefix, String field, QueryShardContext context) {
    String problem =
        "[simple_query_string] may not find a prefix in substring field ["
            + field
            + "] with [analyze_wildcard] here; leave that out, the hits are the same";
    IndexSearcher searcher = context.searcher();
    AtomicReference<Verdict> verdict =
        searcher == null
            ? null
            : verdicts.computeIfAbsent(searcher, key -> new AtomicReference<>(Verdict.UNKNOWN));
    if (verdict == null || verdict.get() != Verdict.UNKNOWN) {
      HeaderWarning.addWarning("{}", problem); // A lenient query swallows the exception.
      throw new IllegalArgumentException(problem);
    }
    return new PairedPrefix(
        prefix,
        () -> {
          Verdict given = verdict.get();
          if (given == Verdict.REFUSE) {
            throw new QueryShardException(context, "{}", problem);
          }
          if (given != Verdict.ANSWER) {
            HeaderWarning.addWarning("{}", problem);
          }
        });
  }

  /**
   * Sets the verdict, and replaces the pairs with their prefix queries, for a search that is about
   * to run.
   */
  void resolve(SearchContext search) {
    // Queries that are parsed from now on, such as a percolator's, are not in the request body.
    AtomicReference<Verdict> verdict =
        verdicts.putIfAbsent(search.searcher(), new AtomicReference<>(Verdict.REFUSE));
    if (verdict == null || verdict.get() != Verdict.UNKNOWN) {
      return;
    }
    ShardSearchRequest request = search.request();
    verdict.set(
        strictest(
            Stream.of(judge(request.source()), judge(request.getAliasFilter().getQueryBuilder()))));
    if (verdict.get() != Verdict.ANSWER) {
      new QueryReplacer(AnalyzedPrefixResolver::prefixOfPair).apply(search);
    }
  }

  private static Verdict judge(@Nullable ToXContent part) {
    return strictest(QueryJson.members(part, Set.of()).stream().map(AnalyzedPrefixResolver::judge));
  }

  private static Verdict judge(QueryJson.Member member) {
    Map<?, ?> query = member.body();
    if (member.name().equals(WrapperQueryBuilder.NAME) && query.get("query") instanceof String) {
      return Verdict.REFUSE; // It may hide any query.
    }
    if (member.name().equals(SimpleQueryStringBuilder.NAME) && needsBothHalves(query)) {
      return isLenient(query) ? Verdict.WARN : Verdict.REFUSE;
    }
    return Verdict.ANSWER;
  }

  private static boolean needsBothHalves(Map<?, ?> query) {
    return Objects.equals(query.get("analyze_wildcard"), true)
        && ("and".equals(query.get("default_operator"))
            || query.containsKey("minimum_should_match"));
  }

  /** Unless it says otherwise, a query is lenient if it searches all fields. */
  private static boolean isLenient(Map<?, ?> query) {
    if (query.get("lenient") instanceof Boolean lenient) {
      return lenient;
    }
    return !(query.get("fields") instanceof List<?> fields)
        || fields.stream().anyMatch(field -> field.toString().startsWith("*^"));
  }

  private static Verdict strictest(Stream<Verdict> verdicts) {
    return verdicts.max(Comparator.naturalOrder()).orElse(Verdict.ANSWER);
  }

  private static @Nullable Query prefixOfPair(Query query) {
    return query instanceof BooleanQuery bool
            && bool.clauses().size() == 2
            && OpenSearchMajor.queryOf(bool.clauses().getFirst()) instanceof PairedPrefix paired
        ? paired.prefix
        : null;
  }

  /** A prefix query that has a filler beside it. */
  private static final class PairedPrefix extends Query {
    private final Query prefix;
    private final Runnable applyVerdict;

    PairedPrefix(Query prefix, Runnable applyVerdict) {
      this.prefix = prefix;
      this.applyVerdict = applyVerdict;
    }

    /** Making a weight is allowed: a DFS search does that to gather its statistics. */
    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
        throws IOException {
      return new ForwardingWeight(
          this, searcher.createWeight(searcher.rewrite(prefix), scoreMode, boost)) {
        @Override
        protected void beforeScoring() {
          applyVerdict.run();
        }

        @Override
        public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
          applyVerdict.run();
          return in.explain(leaf, doc);
        }
      };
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
