package org.infixsearch.opensearch.dsl;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.Query;
import org.infixsearch.opensearch.compat.OpenSearchMajor;
import org.opensearch.common.lucene.search.Queries;
import org.opensearch.common.regex.Regex;
import org.opensearch.core.common.ParsingException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.core.xcontent.XContentParser.Token;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.AbstractQueryBuilder;
import org.opensearch.index.query.BoolQueryBuilder;
import org.opensearch.index.query.MatchNoneQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.RegexpQueryBuilder;
import org.opensearch.index.query.WildcardQueryBuilder;
import org.opensearch.index.query.WithFieldName;

/**
 * The {@code substring} query: a field contains a text, or any of a list, in which no character is
 * special; or it has a match for a regular expression.
 *
 * <pre>{@code
 * {"substring": {"message": "C:\\tmp\\*"}}
 * {"substring": {"message": {"value": "timeout", "case_insensitive": true, "max_edits": 1}}}
 * {"substring": {"message": {"value": ["192.0.2.1", "192.0.2.7"], "whole_word": true}}}
 * {"substring": {"name": {"value": "berg", "ranked": true}}}
 * {"substring": {"message": {"regexp": "(?i)took \\d+ ms$"}}}
 * }</pre>
 *
 * @lucene.internal
 */
public final class SubstringQueryBuilder extends AbstractQueryBuilder<SubstringQueryBuilder>
    implements WithFieldName {
  public static final String NAME = "substring";

  private static final String VALUE = "value";
  private static final String CASE_INSENSITIVE = "case_insensitive";
  private static final String MAX_EDITS = "max_edits";
  private static final String TRANSPOSITIONS = "transpositions";
  private static final String WHOLE_WORD = "whole_word";
  private static final String REGEXP = "regexp";
  private static final String RANKED = "ranked";

  private final String field;
  private final SubstringPattern pattern;

  private SubstringQueryBuilder(String field, SubstringPattern pattern) {
    this.field = field;
    this.pattern = pattern;
  }

  public SubstringQueryBuilder(StreamInput in) throws IOException {
    super(in);
    field = in.readString();
    pattern = SubstringPattern.read(in);
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeString(field);
    pattern.writeTo(out);
  }

  public static SubstringQueryBuilder fromXContent(XContentParser parser) throws IOException {
    if (parser.nextToken() != Token.FIELD_NAME || parser.currentName().isEmpty()) {
      throw malformed(parser, "needs a field");
    }
    String field = parser.currentName();
    SubstringQueryBuilder query =
        parser.nextToken() == Token.START_OBJECT
            ? longForm(field, parser)
            : new SubstringQueryBuilder(
                field,
                new SubstringPattern(values(parser, field), false, 0, false, false, false, false));
    if (parser.nextToken() != Token.END_OBJECT) {
      throw malformed(
          parser, "takes one field, but has [" + field + "] and [" + parser.currentName() + "]");
    }
    return query;
  }

  private static SubstringQueryBuilder longForm(String field, XContentParser parser)
      throws IOException {
    List<String> values = null;
    String regexp = null;
    boolean regexpIsFlag = false;
    boolean ranked = false;
    boolean wholeWord = false;
    boolean caseInsensitive = false;
    int maxEdits = 0;
    boolean transpositions = false;
    float boost = DEFAULT_BOOST;
    String queryName = null;
    while (parser.nextToken() == Token.FIELD_NAME) {
      String option = parser.currentName();
      parser.nextToken();
      switch (option) {
        case VALUE -> values = values(parser, option);
        case REGEXP -> {
          regexpIsFlag = parser.currentToken() == Token.VALUE_BOOLEAN;
          regexp = scalar(parser, option).text();
        }
        case RANKED -> ranked = scalar(parser, option).booleanValue();
        case WHOLE_WORD -> wholeWord = scalar(parser, option).booleanValue();
        case CASE_INSENSITIVE -> caseInsensitive = scalar(parser, option).booleanValue();
        case MAX_EDITS -> maxEdits = maxEdits(scalar(parser, option));
        case TRANSPOSITIONS -> transpositions = scalar(parser, option).booleanValue();
        case "boost" -> boost = scalar(parser, option).floatValue();
        case "_name" -> queryName = scalar(parser, option).text();
        default -> throw malformed(parser, "does not support [" + option + "]");
      }
    }
    boolean isRegexp = regexp != null && (values == null || isOn(parser, regexp));
    if (values == null) {
      if (regexp == null || regexpIsFlag) {
        throw malformed(parser, "needs a [" + VALUE + "], or a pattern in [" + REGEXP + "]");
      }
      values = List.of(regexp);
    }
    if (isRegexp && (maxEdits != 0 || values.size() != 1)) {
      throw malformed(parser, "takes neither [max_edits] nor a list with [regexp]");
    }
    if (maxEdits != 0 && values.size() != 1) {
      throw malformed(parser, "takes [max_edits] only with one [value], not with a list");
    }
    return new SubstringQueryBuilder(
            field,
            new SubstringPattern(
                values,
                caseInsensitive,
                maxEdits,
                transpositions && maxEdits != 0,
                wholeWord,
                isRegexp,
                ranked))
        .boost(boost)
        .queryName(queryName);
  }

  /** Beside a value, {@code regexp} only says whether that is a regular expression. */
  private static boolean isOn(XContentParser parser, String regexp) {
    return switch (regexp) {
      case "true", "false" -> Boolean.parseBoolean(regexp);
      default -> throw malformed(parser, "takes a pattern in [value] or in [regexp], not in both");
    };
  }

  private static List<String> values(XContentParser parser, String name) throws IOException {
    if (parser.currentToken() != Token.START_ARRAY) {
      return List.of(scalar(parser, name).text());
    }
    List<String> values = new ArrayList<>();
    while (parser.nextToken() != Token.END_ARRAY) {
      if (!parser.currentToken().isValue()) {
        throw malformed(parser, "takes only texts in the list for [" + name + "]");
      }
      values.add(parser.text());
    }
    return values;
  }

  private static int maxEdits(XContentParser parser) throws IOException {
    String text = parser.text();
    return switch (text) {
      case "0", "1", "2" -> Integer.parseInt(text);
      default -> throw malformed(parser, "takes [max_edits] of 0, 1 or 2, not [" + text + "]");
    };
  }

  /** Returns the parser if it is on a string, a number or a boolean. */
  private static XContentParser scalar(XContentParser parser, String name) {
    if (!parser.currentToken().isValue()) {
      throw malformed(parser, "needs a single value for [" + name + "]");
    }
    return parser;
  }

  private static ParsingException malformed(XContentParser parser, String problem) {
    return new ParsingException(parser.getTokenLocation(), "[{}] query {}", NAME, problem);
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    List<String> values = pattern.values();
    builder.startObject(NAME).startObject(field);
    if (values.size() == 1) {
      builder.field(VALUE, values.getFirst());
    } else {
      builder.field(VALUE, values);
    }
    if (pattern.caseInsensitive()) {
      builder.field(CASE_INSENSITIVE, true);
    }
    if (pattern.maxEdits() != 0) {
      builder.field(MAX_EDITS, pattern.maxEdits());
    }
    if (pattern.transpositions()) {
      builder.field(TRANSPOSITIONS, true);
    }
    if (pattern.wholeWord()) {
      builder.field(WHOLE_WORD, true);
    }

    if (pattern.regexp()) {
      builder.field(REGEXP, true);
    }
    if (pattern.ranked()) {
      builder.field(RANKED, true);
    }
    printBoostAndQueryName(builder);
    builder.endObject().endObject();
  }

  @Override
  protected Query doToQuery(QueryShardContext context) throws IOException {
    if (Regex.isSimpleMatchPattern(field) && context.getMapperService().fieldType(field) == null) {
      return inMatchingFields(context);
    }
    MappedFieldType type = context.fieldMapper(field);
    if (type == null) {
      return Queries.newUnmappedFieldQuery(field);
    }
    return OpenSearchMajor.unwrap(type) instanceof SubstringSearchable substring
        ? substring.containsQuery(pattern, context)
        : asWildcards(type.typeName(), context);
  }

  /** Searches a field from which users migrate, so that one query serves old and new indices. */
  private Query asWildcards(String type, QueryShardContext context) throws IOException {
    if (!type.equals("keyword") && !type.equals("wildcard")) {
      throw new IllegalArgumentException(
          "[substring] query needs a field of type [substring], [keyword] or [wildcard], but [%s] is of type [%s]"
              .formatted(field, type));
    }
    if (pattern.maxEdits() != 0 || pattern.wholeWord() || pattern.regexp() || pattern.ranked()) {
      throw new IllegalArgumentException(
          "[substring] query takes only [value] and [case_insensitive] for [%s], which is of type [%s]"
              .formatted(field, type));
    }
    BoolQueryBuilder any = new BoolQueryBuilder().should(new MatchNoneQueryBuilder());
    for (String text : pattern.values()) {
      any.should(containing(text, type));
    }

    return new ConstantScoreQuery(any.toQuery(context));
  }

  private QueryBuilder containing(String text, String type) {
    String escaped = text.replaceAll("[*?\\\\]", "\\\\$0");
    if (type.equals("keyword") || escaped.equals(text)) {
      return new WildcardQueryBuilder(field, "*" + escaped + "*")
          .caseInsensitive(pattern.caseInsensitive());
    }
    // On OpenSearch 2.19, a wildcard field looks up the wrong n-grams for escaped characters, and
    // misses values. It looks up none for what a regexp repeats.
    return new RegexpQueryBuilder(field, ".*" + text.replaceAll("\\p{Punct}", "\\\\$0{1}") + ".*")
        .caseInsensitive(pattern.caseInsensitive());
  }

  /**
   * Searches the substring fields whose names match a pattern. The best of them gives the score.
   */
  private Query inMatchingFields(QueryShardContext context) {
    // By the fields' own names, as an alias may match too.
    Map<String, SubstringSearchable> fields = new TreeMap<>();
    for (String name : context.simpleMatchToIndexNames(field)) {
      MappedFieldType type = context.getMapperService().fieldType(name);
      if (type != null && OpenSearchMajor.unwrap(type) instanceof SubstringSearchable substring) {
        fields.put(type.name(), substring);
      }
    }
    List<Query> queries =
        fields.values().stream().map(type -> type.containsQuery(pattern, context)).toList();
    return queries.isEmpty()
        ? Queries.newUnmappedFieldQuery(field)
        : new DisjunctionMaxQuery(queries, 0);
  }

  @Override
  public String fieldName() {
    return field;
  }

  @Override
  public String getWriteableName() {
    return NAME;
  }

  @Override
  protected boolean doEquals(SubstringQueryBuilder other) {
    return field.equals(other.field) && pattern.equals(other.pattern);
  }

  @Override
  protected int doHashCode() {
    return Objects.hash(field, pattern);
  }
}
