package org.infixsearch.opensearch.highlight;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.infixsearch.opensearch.budget.RequestBudget;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.infixsearch.opensearch.mapping.SubstringFieldType;
import org.infixsearch.opensearch.percolator.Percolation;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.text.Text;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;
import org.opensearch.search.fetch.subphase.highlight.HighlightField;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;
import org.opensearch.search.lookup.SourceLookup;

/**
 * Highlights substring searches: in {@code substring} fields and, if a request does not require the
 * field to match, in other fields of text. It is a phase of its own, after OpenSearch's, because a
 * registered highlighter would run only if the request named it, and never for a field pattern.
 *
 * @lucene.internal
 */
public final class SubstringHighlightPhase implements FetchSubPhase {
  private static final Set<String> TEXT_TYPES = Set.of("text", "match_only_text", "keyword");

  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    if (context.highlight() == null
        || StreamSupport.stream(context.mapperService().fieldTypes().spliterator(), false)
            .noneMatch(SubstringHighlightPhase::isOurs)) {
      return null;
    }
    QueryShardContext shard = context.getQueryShardContext();
    AtomicReference<@Nullable RequestBudget> budget = new AtomicReference<>();
    Map<String, Function<Query, FieldHighlighter>> forRules = new LinkedHashMap<>();
    Map<String, FieldHighlighter> forHits = new HashMap<>();
    for (SearchHighlightContext.Field request : context.highlight().fields()) {
      FieldOptions options = request.fieldOptions();
      boolean anyField = !options.requireFieldMatch() || options.matchedFields() != null;
      for (String name : context.mapperService().simpleMatchToFullName(request.field())) {
        MappedFieldType type = context.mapperService().fieldType(name);
        if (type != null && (isOurs(type) || (anyField && TEXT_TYPES.contains(type.typeName())))) {
          Function<Query, FieldHighlighter> highlighter =
              query -> new FieldHighlighter(type, options, query, shard, budget);
          forRules.put(name, highlighter);
          forHits.put(name, highlighter.apply(context.parsedQuery().query()));
        }
      }
    }
    Percolation percolation = new Percolation(context);
    return new FetchSubPhaseProcessor() {
      @Override
      public void setNextReader(LeafReaderContext leaf) {}

      @Override
      public void process(HitContext hit) throws IOException {
        Map<String, HighlightField> fields = new HashMap<>(hit.hit().getHighlightFields());
        for (Map.Entry<String, FieldHighlighter> field : forHits.entrySet()) {
          String name = field.getKey();
          put(name, field.getValue().highlight(hit, null, fields.get(name)), fields);
        }
        for (Percolation.Match match : percolation.matches(hit)) {
          SourceLookup document = new SourceLookup();
          document.setSource(match.document());
          for (Map.Entry<String, Function<Query, FieldHighlighter>> field : forRules.entrySet()) {
            String name = match.prefix() + field.getKey();
            FieldHighlighter highlighter = field.getValue().apply(match.rule());
            put(name, highlighter.highlight(hit, document, fields.get(name)), fields);
          }
        }
        hit.hit().highlightFields(fields);
      }
    };
  }

  private static boolean isOurs(MappedFieldType type) {
    return OpenSearchMajor.unwrap(type) instanceof SubstringFieldType;
  }

  private static void put(String name, List<String> fragments, Map<String, HighlightField> fields) {
    if (!fragments.isEmpty()) {
      Text[] texts = fragments.stream().map(Text::new).toArray(Text[]::new);
      fields.put(name, new HighlightField(name, texts));
    }
  }
}
