package org.infixsearch.opensearch.highlight;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Query;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringValues;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.infixsearch.opensearch.mapping.SubstringFieldType;
import org.infixsearch.opensearch.mapping.ValueRules;
import org.infixsearch.opensearch.percolator.Percolation;
import org.infixsearch.opensearch.queries.SubstringFieldQuery;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.text.Text;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.search.fetch.FetchContext;
import org.opensearch.search.fetch.FetchSubPhase;
import org.opensearch.search.fetch.FetchSubPhaseProcessor;
import org.opensearch.search.fetch.subphase.highlight.HighlightField;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;
import org.opensearch.search.lookup.SourceLookup;

/**
 * Highlights {@code substring} fields. It is a phase of its own, after OpenSearch's, because a
 * registered highlighter would run only if the request named it, and never for a field pattern.
 *
 * @lucene.internal
 */
public final class SubstringHighlightPhase implements FetchSubPhase {
  @Override
  public @Nullable FetchSubPhaseProcessor getProcessor(FetchContext context) {
    if (context.highlight() == null) {
      return null;
    }
    Map<String, FieldHighlighter> highlighters = new LinkedHashMap<>();
    for (SearchHighlightContext.Field request : context.highlight().fields()) {
      for (String name : context.mapperService().simpleMatchToFullName(request.field())) {
        MappedFieldType mapped = context.mapperService().fieldType(name);
        if (mapped != null && OpenSearchMajor.unwrap(mapped) instanceof SubstringFieldType type) {
          highlighters.put(name, new FieldHighlighter(type, request.fieldOptions(), context));
        }
      }
    }
    if (highlighters.isEmpty()) {
      return null;
    }
    Percolation percolation = new Percolation(context);
    return new FetchSubPhaseProcessor() {
      @Override
      public void setNextReader(LeafReaderContext leaf) {}

      @Override
      public void process(HitContext hit) throws IOException {
        Map<String, HighlightField> fields = new HashMap<>(hit.hit().getHighlightFields());
        List<Percolation.Match> matches = percolation.matches(hit);
        for (Map.Entry<String, FieldHighlighter> entry : highlighters.entrySet()) {
          put(entry.getKey(), entry.getValue().highlight(hit), fields);
          for (Percolation.Match match : matches) {
            put(match.prefix() + entry.getKey(), entry.getValue().highlight(match), fields);
          }
        }
        hit.hit().highlightFields(fields);
      }
    };
  }

  private static void put(String name, List<String> fragments, Map<String, HighlightField> fields) {
    if (!fragments.isEmpty()) {
      Text[] texts = fragments.stream().map(Text::new).toArray(Text[]::new);
      fields.put(name, new HighlightField(name, texts));
    }
  }

  private static final class FieldHighlighter {
    private final ValueRules rules;
    private final FieldOptions options;
    private final ValueFetcher source;
    private final List<SubstringQuery> requested;
    private final Fragmenter fragmenter;

    FieldHighlighter(SubstringFieldType type, FieldOptions options, FetchContext context) {
      this.options = options;
      rules = type.rules();
      source = type.sourceValues(context.getQueryShardContext(), false);
      requested = patterns(context.parsedQuery().query());
      fragmenter = Fragmenter.of(options);
    }

    /** The patterns that the query wants found; a visitor skips those under {@code must_not}. */
    private List<SubstringQuery> patterns(Query query) {
      Set<String> matchedFields = Objects.requireNonNullElse(options.matchedFields(), Set.of());
      List<SubstringQuery> patterns = new ArrayList<>();
      Query marked = Objects.requireNonNullElse(options.highlightQuery(), query);
      marked.visit(
          new SubstringFieldQuery.Visitor() {
            @Override
            public void visitLeaf(Query leaf) {
              if (leaf instanceof SubstringFieldQuery ours) {
                String searched = ours.compiled().field();
                if (!options.requireFieldMatch()
                    || searched.equals(rules.field())
                    || matchedFields.contains(searched)) {
                  patterns.addAll(ours.compiled().patterns());
                }
              }
            }
          });
      return patterns;
    }

    List<String> highlight(HitContext hit) throws IOException {
      List<MarkedText> values = mark(hit.sourceLookup(), requested);
      if (values.isEmpty()) {
        for (String value : SubstringValues.read(hit.reader(), rules.field(), hit.docId())) {
          values.add(MarkedText.of(value, requested));
        }
      }
      return fragmenter.fragments(values);
    }

    List<String> highlight(Percolation.Match match) throws IOException {
      SourceLookup document = new SourceLookup();
      document.setSource(match.document());
      return fragmenter.fragments(mark(document, patterns(match.rule())));
    }

    private List<MarkedText> mark(SourceLookup document, List<SubstringQuery> patterns)
        throws IOException {
      List<MarkedText> values = new ArrayList<>();
      for (Object value : source.fetchValues(document)) {
        values.add(MarkedText.ofOriginal((String) value, rules, patterns));
      }
      return values;
    }
  }
}
