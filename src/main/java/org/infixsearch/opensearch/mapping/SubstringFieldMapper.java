package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringValues;
import org.infixsearch.opensearch.compat.DerivableFieldMapper;
import org.infixsearch.opensearch.engine.EngineHook;
import org.infixsearch.opensearch.percolator.PercolatedTerms;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.Lucene;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.analysis.IndexAnalyzers;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.MapperParsingException;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.mapper.MappingLookup;
import org.opensearch.index.mapper.ObjectMapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;

/**
 * The mapping of a {@code substring} field, and the way from a document's JSON to its values.
 *
 * @lucene.internal
 */
public final class SubstringFieldMapper extends DerivableFieldMapper {
  private static final String NO_NORMALIZER = "default";

  private final Builder mapping;

  private SubstringFieldMapper(
      Builder mapping, SubstringFieldType type, MultiFields multiFields, CopyTo copyTo) {
    super(mapping.name(), type, multiFields, copyTo);
    this.mapping = mapping;
  }

  public static TypeParser parser(EngineHook engineHook, QueryCompiler compiler) {
    return new TypeParser(
        (name, context) -> {
          MapperService mapperService = context.mapperService();
          if (mapperService != null) {
            engineHook.warnOnMapping(mapperService.getIndexSettings());
          }
          return new Builder(name, context.getIndexAnalyzers(), compiler);
        });
  }

  private static final class Builder extends ParametrizedFieldMapper.Builder {
    private final Parameter<String> normalizer =
        Parameter.stringParam("normalizer", false, m -> of(m).normalizer.get(), NO_NORMALIZER);
    private final Parameter<String> nullValue =
        Parameter.stringParam("null_value", false, m -> of(m).nullValue.get(), null).acceptsNull();
    private final Parameter<Integer> ignoreAbove =
        Parameter.intParam("ignore_above", true, m -> of(m).ignoreAbove.get(), Integer.MAX_VALUE);
    // Accepted so that old mappings carry over. It changes nothing: the field is its doc values.
    private final Parameter<Boolean> docValues =
        Parameter.docValuesParam(m -> of(m).docValues.get(), true);
    private final Parameter<Boolean> store = Parameter.storeParam(m -> of(m).store.get(), false);
    // Whether match and its kin take their text as a whole value, or as words to find anywhere.
    private final Parameter<String> matchMode =
        Parameter.restrictedStringParam(
            "match_mode", true, m -> of(m).matchMode.get(), "exact", "contains");
    private final Parameter<Map<String, String>> meta = Parameter.metaParam();

    private final IndexAnalyzers analyzers;
    private final QueryCompiler compiler;

    Builder(String name, IndexAnalyzers analyzers, QueryCompiler compiler) {
      super(name);
      this.analyzers = analyzers;
      this.compiler = compiler;
    }

    private static Builder of(FieldMapper mapper) {
      return ((SubstringFieldMapper) mapper).mapping;
    }

    @Override
    protected List<Parameter<?>> getParameters() {
      return List.of(normalizer, nullValue, ignoreAbove, docValues, store, matchMode, meta);
    }

    @Override
    public SubstringFieldMapper build(BuilderContext context) {
      String field = buildFullName(context);
      ValueRules rules =
          new ValueRules(field, findNormalizer(), nullValue.get(), ignoreAbove.get());
      boolean matchesWords = matchMode.get().equals("contains");
      SubstringFieldType type =
          new SubstringFieldType(rules, matchesWords, store.get(), meta.get(), compiler);
      return new SubstringFieldMapper(
          this, type, multiFieldsBuilder.build(this, context), copyTo.build());
    }

    private NamedAnalyzer findNormalizer() {
      if (normalizer.get().equals(NO_NORMALIZER)) {
        return Lucene.KEYWORD_ANALYZER;
      }
      NamedAnalyzer found = analyzers.getNormalizer(normalizer.get());
      if (found == null) {
        throw new MapperParsingException(
            "normalizer [" + normalizer.get() + "] not found for field [" + name + "]");
      }
      return found;
    }
  }

  @Override
  public ParametrizedFieldMapper.Builder getMergeBuilder() {
    return new Builder(simpleName(), mapping.analyzers, mapping.compiler).init(this);
  }

  @Override
  protected String contentType() {
    return SubstringFieldType.NAME;
  }

  @Override
  public SubstringFieldType fieldType() {
    return (SubstringFieldType) super.fieldType();
  }

  @Override
  protected void doValidate(MappingLookup mappers) {
    // These options copy Lucene fields into the parent, which can hold only one of ours by a name.
    String scope = mappers.getNestedScope(name());
    ObjectMapper nested = scope == null ? null : mappers.objectMappers().get(scope);
    if (nested != null
        && (nested.nested().isIncludeInParent() || nested.nested().isIncludeInRoot())) {
      throw new IllegalArgumentException(
          "substring field ["
              + name()
              + "] cannot be in a nested object with [include_in_parent] or [include_in_root];"
              + " use [copy_to] with a substring field of the parent instead");
    }
  }

  @Override
  public void parse(ParseContext context) throws IOException {
    super.parse(context);
    // Not in parseCreateField, whose failures are reported with the whole value quoted.
    if (context.doc().getByKey(name()) instanceof CollectedValues values
        && values.utf8Length() > SubstringField.MAX_BYTES) {
      throw new MapperParsingException(
          "the values of substring field [%s] take %s bytes, over the limit of %s for one document; shorten them or set [ignore_above]"
              .formatted(name(), values.utf8Length(), SubstringField.MAX_BYTES));
    }
  }

  @Override
  protected void parseCreateField(ParseContext context) throws IOException {
    String value = readValue(context);
    ValueRules rules = fieldType().rules();
    if (value == null || !rules.accepts(value)) {
      return;
    }
    String normalized = rules.normalize(value);
    CollectedValues values = (CollectedValues) context.doc().getByKey(name());
    if (values == null) {
      values = new CollectedValues(name());
      context.doc().addWithKey(name(), values);
    }
    values.add(normalized);
    if (fieldType().isStored()) {
      context.doc().add(new StoredField(name(), new BytesRef(normalized)));
    }
    PercolatedTerms.add(context, name(), normalized);
  }

  private @Nullable String readValue(ParseContext context) throws IOException {
    if (context.externalValueSet()) {
      return context.externalValue().toString();
    }
    XContentParser parser = context.parser();
    return parser.currentToken() == XContentParser.Token.VALUE_NULL
        ? fieldType().rules().nullValue()
        : parser.textOrNull();
  }

  @Override
  protected void checkDerivable() {
    if (!fieldType().rules().keepsEveryValueAsGiven()) {
      throw new UnsupportedOperationException(
          "cannot derive the source of [" + name() + "], which has [ignore_above] or [normalizer]");
    }
  }

  @Override
  protected List<Object> readValues(LeafReader reader, int doc) throws IOException {
    return List.copyOf(SubstringValues.read(reader, name(), doc));
  }
}
