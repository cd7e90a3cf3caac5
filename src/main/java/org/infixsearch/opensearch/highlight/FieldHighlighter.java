package org.infixsearch.opensearch.highlight;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.highlight.Encoder;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.infixsearch.SubstringHighlighter;
import org.infixsearch.SubstringHighlighter.Fragment;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringValues;
import org.infixsearch.opensearch.budget.RequestBudget;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.infixsearch.opensearch.mapping.SubstringFieldType;
import org.infixsearch.opensearch.queries.DetachedContext;
import org.infixsearch.opensearch.queries.SubstringFieldQuery;
import org.infixsearch.opensearch.terms.TaggedPattern;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.BytesRefs;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.fetch.FetchSubPhase.HitContext;
import org.opensearch.search.fetch.subphase.highlight.HighlightField;
import org.opensearch.search.fetch.subphase.highlight.HighlightUtils;
import org.opensearch.search.fetch.subphase.highlight.HighlightUtils.Encoders;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;
import org.opensearch.search.lookup.SourceLookup;

/** Marks the substring searches of one query in one field, with the options of a request. */
final class FieldHighlighter {
  // A fragment is held as a string, as UTF-8, and in the response.
  private static final int BYTES_PER_CHAR = 4;
  private static final int BYTES_PER_FRAGMENT = 160;

  /** The most chars that escaping for HTML makes of one. */
  private static final int LONGEST_ENTITY = 6;

  private final MappedFieldType type;
  private final FieldOptions options;
  private final QueryShardContext shard;
  private final AtomicReference<@Nullable RequestBudget> budget;
  private final Encoder encoder;
  private final List<SubstringQuery> patterns = new ArrayList<>();

  /**
   * Collects the patterns to mark; a visitor skips those under {@code must_not}.
   *
   * @param budget is set to that of the first search which is marked, for all highlights of a
   *     fetch. The rules of a percolator each have their own, which would not bound them together.
   */
  FieldHighlighter(
      MappedFieldType type,
      FieldOptions options,
      Query query,
      QueryShardContext shard,
      AtomicReference<@Nullable RequestBudget> budget) {
    this.type = type;
    this.options = options;
    this.shard = shard;
    this.budget = budget;
    encoder = "html".equals(options.encoder()) ? Encoders.HTML : Encoders.DEFAULT;
    Set<String> matchedFields = Objects.requireNonNullElse(options.matchedFields(), Set.of());
    Query marked = Objects.requireNonNullElse(options.highlightQuery(), query);
    marked.visit(
        new QueryVisitor() {
          // Visits, in place of a query on tagged text, the search that it stands for.
          @Override
          public void consumeTerms(Query parent, Term... terms) {
            for (Term term : terms) {
              Query search =
                  TaggedPattern.toQuery(
                      term.field(), term.text(), () -> new DetachedContext(shard));
              if (search != null) {
                search.visit(this);
              }
            }
          }

          @Override
          public void consumeTermsMatching(
              Query parent, String field, Supplier<ByteRunAutomaton> terms) {
            if (parent instanceof PrefixQuery prefix) {
              consumeTerms(parent, prefix.getPrefix());
            }
          }

          @Override
          public void visitLeaf(Query leaf) {
            if (leaf instanceof SubstringFieldQuery ours) {
              String searched = ours.compiled().field();
              if (!options.requireFieldMatch()
                  || searched.equals(type.name())
                  || matchedFields.contains(searched)) {
                patterns.addAll(ours.compiled().patterns());
                budget.compareAndSet(null, ours.budget());
              }
            }
          }
        });
  }

  /**
   * Returns the fragments of a hit, or of a percolated document if that is not null. With none,
   * {@code earlier} stands, which is what OpenSearch's own highlighter made of the field.
   */
  List<String> highlight(
      HitContext hit, @Nullable SourceLookup percolated, @Nullable HighlightField earlier)
      throws IOException {
    if (!(OpenSearchMajor.unwrap(type) instanceof SubstringFieldType ours)) {
      return patterns.isEmpty() ? List.of() : highlightOtherType(hit, percolated, earlier);
    }
    List<Object> originals =
        ours.sourceValues(shard, false)
            .fetchValues(percolated == null ? hit.sourceLookup() : percolated);
    if (!originals.isEmpty() || percolated != null || hasCopiesFromSource()) {
      List<String> values = originals.stream().map(String.class::cast).toList();
      return write(fragments(patterns, this::normalize, values), values);
    }
    SubstringValues indexed = SubstringValues.of(hit.reader(), type.name());
    indexed.advanceExact(hit.docId());
    Iterable<String> values =
        () ->
            IntStream.range(0, indexed.count())
                .mapToObj(i -> indexed.bytes(i).utf8ToString())
                .iterator();
    return write(fragments(patterns, (field, text) -> text, values), values);
  }

  /** If so, what is missing from the source may be a field that the user must not see. */
  private boolean hasCopiesFromSource() {
    return shard.getMapperService().documentMapper().sourceMapper().enabled()
        && shard.sourcePath(type.name()).stream()
            .anyMatch(path -> !(type.name() + ".").startsWith(path + "."));
  }

  /** Reads just what OpenSearch's own highlighter does, so a hidden field stays hidden. */
  private List<String> highlightOtherType(
      HitContext hit, @Nullable SourceLookup percolated, @Nullable HighlightField earlier)
      throws IOException {
    List<Object> loaded =
        percolated == null
            ? HighlightUtils.loadFieldValues(type, shard, hit, false)
            : type.valueFetcher(shard, null, null).fetchValues(percolated);
    List<String> values = loaded.stream().map(BytesRefs::toString).toList();
    List<Fragment> fragments = fragments(patterns, this::normalize, values);
    if (!hasMarks(fragments)) {
      return List.of();
    }
    if (earlier != null) {
      List<SubstringQuery> all = new ArrayList<>(patterns);
      markedWords(earlier).distinct().forEach(word -> all.add(findAgain(word, values)));
      fragments = fragments(all, this::normalize, values);
    }
    return write(fragments, values);
  }

  /** Returns what stands between the tags of a highlight, as it is in the value. */
  private Stream<String> markedWords(HighlightField highlight) {
    Pattern mark =
        Pattern.compile(
            Pattern.quote(options.preTags()[0]) + "(.+?)" + Pattern.quote(options.postTags()[0]));
    return Stream.of(highlight.fragments())
        .flatMap(fragment -> mark.matcher(fragment.string()).results())
        .map(match -> decode(match.group(1)));
  }

  private String decode(String encoded) {
    String text = encoded;
    for (String special : List.of("\"", "'", "/", "<", ">", "&")) {
      text = text.replace(encoder.encodeText(special), special);
    }
    return text;
  }

  /** An analyzer's token is a whole word, except in n-grams and in scripts without spaces. */
  private SubstringQuery findAgain(String token, List<String> values) {
    SubstringQuery anywhere = SubstringQuery.contains(type.name(), token);
    SubstringQuery word = anywhere.wholeWord();
    return values.stream().anyMatch(word::matches) ? word : anywhere;
  }

  /** Normalizes a text as the field that a pattern searches does. */
  private String normalize(String field, String text) {
    return OpenSearchMajor.unwrap(shard.fieldMapper(field)) instanceof SubstringFieldType searched
        ? searched.rules().normalize(text)
        : text;
  }

  private List<Fragment> fragments(
      List<SubstringQuery> queries, BinaryOperator<String> normalizer, Iterable<String> values) {
    boolean wholeValues = options.numberOfFragments() <= 0;
    int count = wholeValues ? Integer.MAX_VALUE : options.numberOfFragments();
    int size =
        wholeValues || options.fragmentCharSize() <= 0
            ? Integer.MAX_VALUE
            : options.fragmentCharSize();
    // Two fragments in a row are longer than the size.
    long atMost = 0;
    for (String value : values) {
      atMost = Math.min(count, atMost + 1 + 2L * value.length() / size);
    }
    long bytes = queries.isEmpty() ? 0 : atMost * BYTES_PER_FRAGMENT;
    reserve(bytes);
    int limit = Objects.requireNonNullElse(options.maxAnalyzerOffset(), Integer.MAX_VALUE);
    List<Fragment> fragments =
        SubstringHighlighter.of(queries, normalizer, limit).fragments(values, size, count);
    reserve(-bytes);
    return fragments;
  }

  private static boolean hasMarks(List<Fragment> fragments) {
    return !fragments.isEmpty() && fragments.getFirst().marks() > 0;
  }

  private List<String> write(List<Fragment> fragments, Iterable<String> values) {
    if (hasMarks(fragments)) {
      Stream<Fragment> all = fragments.stream();
      return (options.scoreOrdered() ? all : all.sorted(Fragment.IN_ORDER))
          .map(this::write)
          .toList();
    }
    for (String value : values) {
      if (!value.isEmpty() && options.noMatchSize() > 0) {
        Fragment beginning =
            SubstringHighlighter.of(List.of(), this::normalize, 0)
                .fragments(List.of(value), options.noMatchSize(), 1)
                .getFirst();
        return List.of(beginning.format("", "", encoder::encodeText));
      }
    }
    return List.of();
  }

  private String write(Fragment fragment) {
    String preTag = options.preTags()[0];
    String postTag = options.postTags()[0];
    long length = (long) fragment.span().end() - fragment.span().start();
    long atMost =
        (encoder.equals(Encoders.HTML) ? LONGEST_ENTITY * length : length)
            + fragment.marks() * ((long) preTag.length() + postTag.length());
    reserve(BYTES_PER_FRAGMENT + BYTES_PER_CHAR * atMost);
    String written = fragment.format(preTag, postTag, encoder::encodeText);
    reserve(BYTES_PER_CHAR * (written.length() - atMost));
    return written;
  }

  private void reserve(long bytes) {
    RequestBudget first = budget.get();
    if (first != null) {
      first.reserveForHighlights(bytes);
    }
  }
}
