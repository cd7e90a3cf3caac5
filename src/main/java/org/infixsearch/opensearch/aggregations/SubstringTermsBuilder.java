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
import org.opensearch.search.aggregations.BucketOrder;
import org.opensearch.search.aggregations.InternalOrder;
import org.opensearch.search.aggregations.bucket.terms.TermsAggregationBuilder;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;
import org.opensearch.search.aggregations.support.ValuesSourceAggregatorFactory;
import org.opensearch.search.aggregations.support.ValuesSourceConfig;

/**
 * The {@code substring_terms} aggregation: a {@code terms} aggregation of what follows a text. It
 * takes the options of {@code terms}, and gives its response.
 *
 * <pre>{@code
 * {"substring_terms": {"field": "message", "after": "user=", "until": " ,", "size": 10}}
 * }</pre>
 *
 * @lucene.internal
 */
public final class SubstringTermsBuilder extends TermsAggregationBuilder {
  private static final String TYPE = "substring_terms";
  private static final String AFTER = "after";
  private static final String UNTIL = "until";
  private static final String CASE_INSENSITIVE = "case_insensitive";

  /** Options of {@code terms} that make no sense for stretches. */
  private static final List<String> REFUSED = List.of("script", "value_type", "format");

  private final String after;
  private final @Nullable String until;
  private final boolean caseInsensitive;

  private SubstringTermsBuilder(
      String name, String after, @Nullable String until, boolean caseInsensitive) {
    super(name);
    this.after = after;
    this.until = until;
    this.caseInsensitive = caseInsensitive;
  }

  private SubstringTermsBuilder(
      SubstringTermsBuilder original,
      AggregatorFactories.Builder children,
      Map<String, Object> metadata) {
    super(original, children, metadata);
    after = original.after;
    until = original.until;
    caseInsensitive = original.caseInsensitive;
  }

  private SubstringTermsBuilder(StreamInput in) throws IOException {
    super(in);
    after = in.readString();
    until = in.readOptionalString();
    caseInsensitive = in.readBoolean();
  }

  /** Returns what OpenSearch registers. */
  public static AggregationSpec spec() {
    ContextParser<String, SubstringTermsBuilder> parser = SubstringTermsBuilder::parse;
    return new AggregationSpec(TYPE, SubstringTermsBuilder::new, parser)
        .setAggregatorRegistrar(
            registry -> registry.registerUsage(TYPE, CoreValuesSourceType.BYTES));
  }

  @Override
  protected void innerWriteTo(StreamOutput out) throws IOException {
    super.innerWriteTo(out);
    out.writeString(after);
    out.writeOptionalString(until);
    out.writeBoolean(caseInsensitive);
  }

  /** Takes out our own options, and leaves the rest to the parser of {@code terms}. */
  private static SubstringTermsBuilder parse(XContentParser parser, String name)
      throws IOException {
    Map<String, Object> options = parser.mapOrdered();
    for (String option : REFUSED) {
      if (options.containsKey(option)) {
        throw malformed(parser, "does not support [" + option + "]");
      }
    }
    String after = takeText(options, AFTER, parser);
    if (after == null || after.isEmpty()) {
      throw malformed(parser, "needs an [" + AFTER + "] that is not empty");
    }
    if (!options.containsKey("field")) {
      throw malformed(parser, "needs a [field]");
    }
    SubstringTermsBuilder builder =
        new SubstringTermsBuilder(
            name,
            after,
            takeText(options, UNTIL, parser),
            XContentMapValues.nodeBooleanValue(
                options.remove(CASE_INSENSITIVE), CASE_INSENSITIVE, false));
    String json = JsonXContent.contentBuilder().map(options).toString();
    try (XContentParser rest =
        JsonXContent.jsonXContent.createParser(
            parser.getXContentRegistry(), parser.getDeprecationHandler(), json)) {
      PARSER.parse(rest, builder, name);
    }
    return builder;
  }

  private static @Nullable String takeText(
      Map<String, Object> options, String option, XContentParser parser) {
    Object value = options.remove(option);
    if (value != null && !(value instanceof String)) {
      throw malformed(parser, "needs a single text, in quotation marks, for [" + option + "]");
    }
    return (String) value;
  }

  private static ParsingException malformed(XContentParser parser, String problem) {
    return new ParsingException(parser.getTokenLocation(), "[{}] aggregation {}", TYPE, problem);
  }

  @Override
  protected XContentBuilder doXContentBody(XContentBuilder builder, Params params)
      throws IOException {
    builder.field(AFTER, after).field(CASE_INSENSITIVE, caseInsensitive);
    if (until != null) {
      builder.field(UNTIL, until);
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
              .formatted(TYPE, field(), type.typeName()));
    }
    substring.noteSearch(context);
    SubstringFacet facet =
        substring.rules().normalize(SubstringFacet.after(substring.name(), after));
    facet = until == null ? facet : facet.until(until);
    return new StretchValues(
        caseInsensitive ? facet.ignoreCase() : facet, super.resolveConfig(context), context);
  }

  @Override
  protected ValuesSourceAggregatorFactory innerBuild(
      QueryShardContext context,
      ValuesSourceConfig config,
      @Nullable AggregatorFactory parent,
      AggregatorFactories.Builder children)
      throws IOException {
    boolean onlyCounts =
        parent == null
            && children.count() == 0
            && missing() == null
            && minDocCount() > 0
            && ordersByCountOrKey();
    if (onlyCounts && config instanceof StretchValues values && !weighsDocuments(context)) {
      return new TallyAggregator.Factory(this, values, context, children, metadata);
    }
    return super.innerBuild(context, config, parent, children);
  }

  private boolean ordersByCountOrKey() {
    List<BucketOrder> orders =
        order() instanceof InternalOrder.CompoundOrder compound
            ? compound.orderElements()
            : List.of(order());
    return orders.stream().noneMatch(InternalOrder.Aggregation.class::isInstance);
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
    return TYPE;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringTermsBuilder that
        && super.equals(that)
        && after.equals(that.after)
        && Objects.equals(until, that.until)
        && caseInsensitive == that.caseInsensitive;
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), after, until, caseInsensitive);
  }
}
