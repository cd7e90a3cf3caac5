package org.infixsearch.opensearch.percolator;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.search.Query;
import org.infixsearch.opensearch.queries.DetachedContext;
import org.infixsearch.opensearch.terms.QueryJson;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.document.DocumentField;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.SearchExtBuilder;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase.HitContext;
import org.opensearch.search.internal.SearchContext;

/**
 * The {@code percolate} queries of one search, from which the highlighter learns what documents a
 * rule has matched.
 *
 * @lucene.internal
 */
public final class Percolation {
  private static final String SLOTS = "_percolator_document_slot";

  /**
   * The parts of a query into which no visitor gets, and of which the percolator reports nothing.
   */
  private static final Set<String> UNREPORTED =
      Set.of("must_not", "negative", "functions", "has_child", "has_parent");

  /**
   * A document that a rule matches.
   *
   * @param prefix what the percolator puts before the name of a field in the rule's highlights
   */
  public record Match(Query rule, Map<String, Object> document, String prefix) {}

  private record Clause(String field, String name, List<?> documents) {}

  private final List<Clause> clauses = new ArrayList<>();
  private final QueryShardContext context;

  /** Reads the search that is being fetched for. */
  public Percolation(FetchContext fetch) {
    context = fetch.getQueryShardContext();
    if (fetch.getSearchExt(Request.NAME) instanceof Request request) {
      for (QueryJson.Member member : QueryJson.members(request.source.query(), UNREPORTED)) {
        if (member.name().equals("percolate")
            && member.body().get("field") instanceof String named
            && context.fieldMapper(named) != null
            && member.body().get("documents") instanceof List<?> documents) {
          String field = context.fieldMapper(named).name();
          clauses.add(
              new Clause(field, Objects.toString(member.body().get("name"), field), documents));
        }
      }
    }
  }

  /** Returns what the rule in a hit has matched; nothing if the search percolates nothing. */
  public List<Match> matches(HitContext hit) throws IOException {
    List<Match> matches = new ArrayList<>();
    for (Clause clause : clauses) {
      DocumentField unnamed = hit.hit().field(SLOTS);
      DocumentField slots = unnamed != null ? unnamed : hit.hit().field(SLOTS + "_" + clause.name);
      Query rule = slots == null ? null : rule(hit, clause.field);
      if (slots == null || rule == null) {
        continue;
      }
      for (Object slot : slots.getValues()) {
        @SuppressWarnings("unchecked") // It is a JSON object.
        Map<String, Object> document = (Map<String, Object>) clause.documents.get((Integer) slot);
        String prefix =
            (unnamed != null ? "" : clause.name + "_")
                + (clause.documents.size() == 1 ? "" : slot + "_");
        matches.add(new Match(rule, document, prefix));
      }
    }
    return matches;
  }

  private @Nullable Query rule(HitContext hit, String field) throws IOException {
    BinaryDocValues rules = DocValues.getBinary(hit.reader(), field + StoredRules.SUFFIX);
    if (!rules.advanceExact(hit.docId())) {
      return null;
    }
    QueryShardContext detached = new DetachedContext(context);
    return StoredRules.read(rules.binaryValue(), detached).toQuery(detached);
  }

  /** Hands the request to the fetch phase, which is not shown it otherwise. */
  public static final class Listener implements SearchOperationListener {
    /** A {@code top_hits} aggregation fetches within the query phase. */
    @Override
    public void onPreQueryPhase(SearchContext search) {
      onPreFetchPhase(search);
    }

    @Override
    public void onPreFetchPhase(SearchContext search) {
      SearchSourceBuilder source = search.request().source();
      if (source != null) {
        search.addSearchExt(new Request(source));
      }
    }
  }

  /** Stays within one search context, and so is never written. */
  private static final class Request extends SearchExtBuilder {
    static final String NAME = "infix_request";

    final SearchSourceBuilder source;

    Request(SearchSourceBuilder source) {
      this.source = source;
    }

    @Override
    public String getWriteableName() {
      return NAME;
    }

    @Override
    public void writeTo(StreamOutput out) {
      throw new UnsupportedOperationException();
    }

    @Override
    public XContentBuilder toXContent(XContentBuilder builder, Params params) {
      throw new UnsupportedOperationException();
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
