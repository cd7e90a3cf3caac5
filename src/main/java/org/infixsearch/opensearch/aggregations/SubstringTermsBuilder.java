package org.infixsearch.opensearch.aggregations;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.IndexReader;
import org.infixsearch.SubstringFacet;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.infixsearch.opensearch.mapping.SubstringFieldType;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.common.xcontent.support.XContentMapValues;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.ContextParser;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.mapper.DocCountFieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.plugins.SearchPlugin.AggregationSpec;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.AggregatorFactory;
import org.opensearch.search.aggregations.bucket.terms.TermsAggregationBuilder;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;
import org.opensearch.search.aggregations.support.ValuesSourceAggregatorFactory;
import org.opensearch.search.aggregations.support.ValuesSourceConfig;

/**
 * The aggregations {@code substring_terms} and {@code substring_patterns}: a {@code terms}
 * aggregation of what follows a text, or of the patterns of whole values. They take the options of
 * {@code terms}, and give its response.
 *
 * <pre>{@code
 * {"substring_terms": {"field": "message", "after": "user=", "until": " ,", "size": 10}}
 * {"substring_patterns": {"field": "message", "size": 20}}
 * }</pre>
 *
 * @lucene.internal
 */
public final class SubstringTermsBuilder extends TermsAggregationBuilder {
  private static final String TERMS = "substring_terms";
  private static final String PATTERNS = "substring_patterns";
  private static final String AFTER = "after";
  private static final String UNTIL = "until";
  private static final String CASE_INSENSITIVE = "case_insensitive";

  /** Options of {@code terms} that make no sense here. */
  private static final List<String> REFUSED = List.of("script", "value_type", "format");

  /** The options that only {@code substring_terms} has. */
  private record Following(String after, @Nullable String until, boolean caseInsensitive) {
    SubstringFacet facet(SubstringFieldType field) {
      SubstringFacet facet = field.rules().normalize(SubstringFacet.after(field.name(), after));
      facet = until == null ? facet : facet.until(until);
      return caseInsensitive ? facet.ignoreCase() : facet;
    }
  }

  /** Null for {@code substring_patterns}. */
  private final @Nullable Following following;

  private SubstringTermsBuilder(String name, @Nullable Following following) {
    super(name);
    this.following = following;
  }

  private SubstringTermsBuilder(
      SubstringTermsBuilder original,
      AggregatorFactories.Builder children,
      Map<String, Object> metadata) {
    super(original, children, metadata);
    following = original.following;
  }

  private SubstringTermsBuilder(String type, StreamInput in) throws IOException {
    super(in);
    following =
        type.equals(TERMS)
            ? new Following(in.readString(), in.readOptionalString(), in.readBoolean())
            : null;
  }

  /** Returns what OpenSearch registers. */
  public static List<AggregationSpec> specs() {
    return List.of(spec(TERMS), spec(PATTERNS));
  }

  private static AggregationSpec spec(String type) {
    ContextParser<String, SubstringTermsBuilder> parser = (json, name) -> parse(type, json, name);
    return new AggregationSpec(type, in -> new SubstringTermsBuilder(type, in), parser)
        .setAggregatorRegistrar(
            registry -> registry.registerUsage(type, CoreValuesSourceType.BYTES));
  }

  @Override
  protected void innerWriteTo(StreamOutput out) throws IOException {
    super.innerWriteTo(out);
    if (following != null) {
      out.writeString(following.after);
      out.writeOptionalString(following.until);
      out.writeBoolean(following.caseInsensitive);
    }
  }

  /** Takes out our own options, and leaves the rest to the parser of {@code terms}. */
  private static SubstringTermsBuilder parse(String type, XContentParser parser, String name)
      throws IOException {
    Map<String, Object> options = parser.mapOrdered();
    Following following = type.equals(TERMS) ? takeFollowing(options, parser) : null;
    for (String option : REFUSED) {
      if (options.containsKey(option)) {
        throw malformed(type, parser, "does not support [" + option + "]");
      }
    }
    if (!options.containsKey("field")) {
      throw malformed(type, parser, "needs a [field]");
    }

    SubstringTermsBuilder builder = new SubstringTermsBuilder(name, following);
    String json = JsonXContent.contentBuilder().map(options).toString();
    try (XContentParser rest =
        JsonXContent.jsonXContent.createParser(
            parser.getXContentRegistry(), parser.getDeprecationHandler(), json)) {
      PARSER.parse(rest, builder, name);
    }
    return builder;
  }

  private static Following takeFollowing(Map<String, Object> options, XContentParser parser) {
    String after = takeText(options, AFTER, parser);
    if (after == null || after.isEmpty()) {
      throw malformed(TERMS, parser, "needs an [" + AFTER + "] that is not empty");
    }
    return new Following(
        after,
        takeText(options, UNTIL, parser),
        XContentMapValues.nodeBooleanValue(
            options.remove(CASE_INSENSITIVE), CASE_INSENSITIVE, false));
  }

  private static @Nullable String takeText(
      Map<String, Object> options, String option, XContentParser parser) {
    Object value = options.remove(option);
    if (value != null && !(value instanceof String)) {
      throw malformed(
          TERMS, parser, "needs a single text, in quotation marks, for [" + option + "]");
    }
    return (String) value;
  }

  private static ParsingException malformed(String type, XContentParser parser, String problem) {
    return new ParsingException(parser.getTokenLocation(), "[{}] aggregation {}", type, problem);
  }

  @Override
  protected XContentBuilder doXContentBody(XContentBuilder builder, Params params)
      throws IOException {
    if (following != null) {
      builder.field(AFTER, following.after).field(CASE_INSENSITIVE, following.caseInsensitive);
      if (following.until != null) {
        builder.field(UNTIL, following.until);
      }
    }
    return super.doXContentBody(builder, params);
  }

  @Override
  protected AggregationBuilder shallowCopy(
      AggregatorFactories.Builder children, Map<String, Object> metadata) {
    return new SubstringTermsBuilder(this, children, metadata);
  }

  @Override
  protected ValuesSourceConfig resolveConfig(QueryShardContext context) {
    MappedFieldType type = context.fieldMapper(field());
    if (type == null) {
      return super.resolveConfig(context);
    }
    if (!(OpenSearchMajor.unwrap(type) instanceof SubstringFieldType substring)) {
      throw new IllegalArgumentException(
          "[%s] aggregation needs a field of type [substring], but [%s] is of type [%s]"
              .formatted(getType(), field(), type.typeName()));
    }
    substring.noteSearch(context);
    SubstringFacet facet =
        following == null ? SubstringFacet.patterns(substring.name()) : following.facet(substring);
    return new KeyValues(facet, super.resolveConfig(context), context);
  }

  @Override
  protected ValuesSourceAggregatorFactory innerBuild(
      QueryShardContext context,
      ValuesSourceConfig config,
      @Nullable AggregatorFactory parent,
      AggregatorFactories.Builder children)
      throws IOException {
    boolean onlyCounts =
        parent == null && children.count() == 0 && missing() == null && minDocCount() > 0;
    if (onlyCounts && config instanceof KeyValues values && !weighsDocuments(context)) {
      return TallyAggregator.factory(this, values, context, children, metadata);
    }
    return super.innerBuild(context, config, parent, children);
  }

  /** In a rolled-up index, a document stands for as many as its {@code _doc_count} says. */
  private static boolean weighsDocuments(QueryShardContext context) {
    IndexReader reader = context.getIndexReader();
    return reader == null
        || reader.leaves().stream()
            .anyMatch(
                leaf -> leaf.reader().getFieldInfos().fieldInfo(DocCountFieldMapper.NAME) != null);
  }

  @Override
  public String getType() {
    return following == null ? PATTERNS : TERMS;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringTermsBuilder that
        && super.equals(that)
        && Objects.equals(following, that.following);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), following);
  }
}
