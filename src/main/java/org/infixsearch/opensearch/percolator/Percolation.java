package org.infixsearch.opensearch.percolator;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.opensearch.queries.DetachedContext;
import org.infixsearch.opensearch.terms.QueryJson;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.document.DocumentField;
import org.opensearch.core.common.io.stream.NamedWriteableAwareStreamInput;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.Rewriteable;
import org.opensearch.index.shard.SearchOperationListener;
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

  /** What follows the name of a percolator field in the name of the doc value that has its rule. */
  private static final String RULE_SUFFIX = ".query_builder_field";

  /**
   * The searches that are running, by their searchers. A fetch phase is shown only the searcher.
   */
  private static final Map<IndexSearcher, SearchSourceBuilder> RUNNING = new ConcurrentHashMap<>();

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
    SearchSourceBuilder search = RUNNING.get(fetch.searcher());
    for (QueryJson.Member member :
        QueryJson.members(search == null ? null : search.query(), UNREPORTED)) {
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
    BinaryDocValues rules = DocValues.getBinary(hit.reader(), field + RULE_SUFFIX);
    if (!rules.advanceExact(hit.docId())) {
      return null;
    }
    QueryShardContext detached = new DetachedContext(context);
    BytesRef stored = rules.binaryValue();
    try (StreamInput in =
        new NamedWriteableAwareStreamInput(
            StreamInput.wrap(stored.bytes, stored.offset, stored.length),
            context.getWriteableRegistry())) {
      in.setVersion(context.indexVersionCreated());
      in.readVInt(); // The number of values, which is one.
      in.readVInt(); // Its length.
      return Rewriteable.rewrite(in.readNamedWriteable(QueryBuilder.class), detached)
          .toQuery(detached);
    }
  }

  /** Notes each search while it runs. */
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
        IndexSearcher searcher = search.searcher();
        search.addReleasable(() -> RUNNING.remove(searcher));
        RUNNING.put(searcher, source);
      }
    }
  }
}
