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
import org.infixsearch.opensearch.budget.RequestBudget;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.infixsearch.opensearch.mapping.SubstringFieldType;
import org.infixsearch.opensearch.mapping.ValueRules;
import org.infixsearch.opensearch.percolator.Percolation;
import org.infixsearch.opensearch.queries.SubstringFieldQuery;
import org.infixsearch.opensearch.terms.TaggedPattern;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.text.Text;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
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
    Heap heap = new Heap();
    for (SearchHighlightContext.Field request : context.highlight().fields()) {
      for (String name : context.mapperService().simpleMatchToFullName(request.field())) {
        MappedFieldType mapped = context.mapperService().fieldType(name);
        if (mapped != null && OpenSearchMajor.unwrap(mapped) instanceof SubstringFieldType type) {
          highlighters.put(name, new FieldHighlighter(type, request.fieldOptions(), context, heap));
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

  /**
   * Charges all highlights of a fetch to one budget: that of the first query which is marked. The
   * rules of a percolator each have their own, which would not bound them together.
   */
  private static final class Heap {
    private @Nullable RequestBudget budget;

    void noteQuery(SubstringFieldQuery query) {
      budget = Objects.requireNonNullElse(budget, query.budget());
    }

    void reserve(long bytes) {
      Objects.requireNonNull(budget, "only a query makes marks").reserveForHighlights(bytes);
    }
  }

  private static final class FieldHighlighter {
    private final ValueRules rules;
    private final FieldOptions options;
    private final Heap heap;
    private final QueryShardContext shard;
    private final ValueFetcher source;
    private final List<SubstringQuery> requested;
    private final int maxOffset;

    FieldHighlighter(
        SubstringFieldType type, FieldOptions options, FetchContext context, Heap heap) {
      this.options = options;
      this.heap = heap;
      rules = type.rules();
      shard = context.getQueryShardContext();
      source = type.sourceValues(shard, false);
      requested = patterns(context.parsedQuery().query());
      maxOffset = Objects.requireNonNullElse(options.maxAnalyzerOffset(), Integer.MAX_VALUE);
    }

    /** The patterns that the query wants found; a visitor skips those under {@code must_not}. */
    private List<SubstringQuery> patterns(Query query) {
      Set<String> matchedFields = Objects.requireNonNullElse(options.matchedFields(), Set.of());
      List<SubstringQuery> patterns = new ArrayList<>();
      Query marked = Objects.requireNonNullElse(options.highlightQuery(), query);
      marked.visit(
          new TaggedPattern.Visitor(shard) {
            @Override
            public void visitLeaf(Query leaf) {
              if (leaf instanceof SubstringFieldQuery ours) {
                String searched = ours.compiled().field();
                if (!options.requireFieldMatch()
                    || searched.equals(rules.field())
                    || matchedFields.contains(searched)) {
                  patterns.addAll(ours.compiled().patterns());
                  heap.noteQuery(ours);
                }
              }
            }
          });
      return patterns;
    }

    List<String> highlight(HitContext hit) throws IOException {
      List<Object> originals = source.fetchValues(hit.sourceLookup());
      if (!originals.isEmpty()) {
        return highlight(originals, requested);
      }
      Fragmenter fragmenter = newFragmenter();
      SubstringValues values = SubstringValues.of(hit.reader(), rules.field());
      for (int i = 0, count = values.advanceExact(hit.docId()) ? values.count() : 0;
          i < count;
          i++) {
        fragmenter.add(MarkedText.of(values.bytes(i).utf8ToString(), requested, maxOffset));
      }
      return fragmenter.fragments();
    }

    List<String> highlight(Percolation.Match match) throws IOException {
      SourceLookup document = new SourceLookup();
      document.setSource(match.document());
      return highlight(source.fetchValues(document), patterns(match.rule()));
    }

    private List<String> highlight(List<Object> originals, List<SubstringQuery> patterns) {
      Fragmenter fragmenter = newFragmenter();
      for (Object value : originals) {
        fragmenter.add(MarkedText.ofOriginal((String) value, rules, patterns, maxOffset));
      }
      return fragmenter.fragments();
    }

    private Fragmenter newFragmenter() {
      return new Fragmenter(Fragmenter.Options.of(options), heap::reserve);
    }
  }
}
