package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Random documents and queries for an index that holds every value twice: under {@code sub} in
 * substring fields and under {@code key} in keyword fields. A request names its fields under {@code
 * TWIN}, and is sent once for each.
 */
final class Twins {
  static final List<String> QUERY_KINDS =
      List.of(
          "term",
          "terms",
          "prefix",
          "wildcard",
          "regexp",
          "fuzzy",
          "range",
          "exists",
          "match",
          "match_phrase",
          "match_bool_prefix",
          "multi_match",
          "query_string",
          "simple_query_string",
          "nested",
          "bool");

  // Only ASCII comes in both cases, as keyword folds nothing else. The last two sort differently in
  // UTF-8 and in UTF-16.
  private static final List<String> ALPHABET =
      List.of(
          "a", "a", "a", "b", "b", "A", "B", "s", "1", " ", "*", "?", "\\", ".", "\n", "\0", "é",
          "ß", "\uFB01", "😀");
  private static final List<String> FIELDS = List.of("plain", "plain", "folded", "capped");

  private final Random random;
  private final List<String> used = new ArrayList<>();
  private int documents;

  Twins(long seed) {
    random = new Random(seed);
  }

  static void create(Node node, String index, String settings) {
    String fields =
        """
        {properties: {
          plain: {type: 'TYPE'},
          folded: {type: 'TYPE', normalizer: 'folding'},
          capped: {type: 'TYPE', ignore_above: 5, null_value: 'Ab'},
          parts: {type: 'nested', properties: {plain: {type: 'TYPE'}}}}}
        """;
    ObjectNode all = (ObjectNode) Json.of(settings);
    all.set(
        "analysis", Json.of("{normalizer: {folding: {filter: ['lowercase', 'asciifolding']}}}"));
    node.create(
        index,
        all,
        "{n: {type: 'integer'}, sub: %s, key: %s}"
            .formatted(fields.replace("TYPE", "substring"), fields.replace("TYPE", "keyword")));
  }

  /** Asserts that both twins refuse a request or both answer it alike, and returns the answer. */
  static JsonNode assertSameAnswer(Node node, String indexAndOptions, String request) {
    JsonNode expected = answer(node, indexAndOptions, request, "key");
    assertEquals(
        expected, answer(node, indexAndOptions, request, "sub"), () -> Json.of(request).toString());
    return expected;
  }

  static JsonNode answer(Node node, String path, String request, String twin) {
    Node.Response response = node.send("POST", path, request.replace("TWIN", twin));
    if (response.status() == 400) {
      return Json.of("{refused: true}");
    }
    ObjectNode body = (ObjectNode) response.ok();
    body.retain("hits", "aggregations");
    return Json.of(body.toString().replace("\"" + twin + ".", "\"TWIN."));
  }

  /** A request for all hits of a query, in a fixed order. */
  static String allHits(String query) {
    return "{query: %s, size: 10000, sort: ['n'], _source: false}".formatted(query);
  }

  List<Map<String, Object>> documents(int count) {
    return Stream.generate(this::document).limit(count).toList();
  }

  private Map<String, Object> document() {
    Map<String, Object> fields = new HashMap<>();
    for (String field : FIELDS) {
      if (random.nextInt(3) > 0) {
        fields.put(field, fieldValue());
      }
    }
    fields.put("parts", several(0, 2, () -> Map.of("plain", several(0, 2, this::newValue))));
    return Map.of("n", documents++, "sub", fields, "key", fields);
  }

  private Object fieldValue() {
    return switch (random.nextInt(12)) {
      case 0 -> null;
      case 1 -> pick(List.of(1, 11, 1.5, true));
      case 2, 3, 4 -> several(0, 4, () -> random.nextInt(8) == 0 ? null : newValue());
      default -> newValue();
    };
  }

  private String newValue() {
    String value = !used.isEmpty() && random.nextInt(4) == 0 ? pick(used) : letters(0, 9);
    used.add(value);
    return value;
  }

  private String letters(int min, int max) {
    return String.join("", several(min, max, () -> pick(ALPHABET)));
  }

  private <T> List<T> several(int min, int max, Supplier<T> supplier) {
    return Stream.generate(supplier).limit(random.nextInt(min, max + 1)).toList();
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String field() {
    return "TWIN." + pick(FIELDS);
  }

  /** Mostly a value that some document has. */
  String value() {
    return random.nextInt(4) == 0 ? letters(0, 3) : pick(used);
  }

  String query() {
    return query(pick(QUERY_KINDS));
  }

  String query(String kind) {
    String value = Json.quote(random.nextInt(20) == 0 ? pick(List.of(11, 1.5, true)) : value());
    return switch (kind) {
      case "term" -> onField(kind, "{value: %s, case_insensitive: %s}", value, coin());
      case "terms" -> onField(kind, "%s", Json.quote(several(0, 6, this::value)));
      case "prefix" -> pattern(kind, letters(0, 2));
      case "wildcard" -> pattern(kind, wildcard());
      case "regexp" -> regexpQuery();
      case "fuzzy" ->
          onField(
              kind,
              "{value: %s, fuzziness: '%s', prefix_length: %s, max_expansions: %s, transpositions: %s%s}",
              value,
              pick(List.of("0", "1", "2", "AUTO", "AUTO:1,3")),
              pick(List.of(0, 0, 1, 20)),
              pick(List.of(1, 3, 50)),
              coin(),
              Cluster.isAtLeast("3.0") ? rewrite() : "");
      case "range" ->
          onField(
              kind,
              "{%s: %s, %s: %s}",
              pick(List.of("gt", "gte")),
              bound(),
              pick(List.of("lt", "lte")),
              bound());
      case "exists" ->
          "{exists: {field: '%s'}}".formatted(pick(List.of(field(), "TWIN", "TWIN.*ed")));
      case "match" ->
          onField(
              kind,
              "{query: %s%s}",
              value,
              pick(
                  List.of(
                      "", ", fuzziness: 1", ", fuzziness: 'AUTO:2,4'", ", analyzer: 'standard'")));
      case "match_phrase" -> onField(kind, "%s", value);
      case "match_bool_prefix" -> onField(kind, "%s", Json.quote(letters(0, 2)));
      case "multi_match" ->
          "{multi_match: {query: %s, fields: ['TWIN.*'], type: '%s'}}"
              .formatted(
                  value,
                  pick(
                      List.of(
                          "best_fields", "most_fields", "cross_fields", "phrase", "bool_prefix")));
      case "query_string" ->
          "{query_string: {query: %s, fields: ['TWIN.*'], analyze_wildcard: %s}}"
              .formatted(
                  Json.quote(
                      String.join(pick(List.of(" OR ", " AND NOT ")), several(1, 2, this::clause))),
                  coin());
      case "simple_query_string" ->
          "{simple_query_string: {query: %s, fields: ['%s'], analyze_wildcard: %s, default_operator: '%s'}}"
              .formatted(
                  Json.quote(
                      String.join(pick(List.of(" | ", " + -", " ")), several(1, 2, this::term))),
                  pick(List.of(field(), "TWIN.*")),
                  coin(),
                  pick(List.of("or", "and")));

      case "nested" ->
          "{nested: {path: 'TWIN.parts', query: %s}}"
              .formatted(
                  query(pick(QUERY_KINDS.subList(0, 7)))
                      .replaceAll("TWIN\\.\\w+", "TWIN.parts.plain"));
      case "bool" ->
          "{bool: {filter: {range: {n: {gte: %s}}}, %s: %s, %s: %s}}"
              .formatted(
                  random.nextInt(documents),
                  "must",
                  query("wildcard"),
                  pick(List.of("should", "must_not")),
                  query());
      default -> throw new IllegalArgumentException(kind);
    };
  }

  /** A query that OpenSearch builds without asking the field type. */
  String termReader() {
    String text = letters(1, 2).replace('\n', 'a');
    String options = "analyzer: 'keyword', analyze_wildcard: true";
    return switch (random.nextInt(4)) {
      case 0 -> onField("common", "{query: %s}", Json.quote(value()));
      case 1 ->
          "{simple_query_string: {query: %s, fields: ['%s'], %s}}"
              .formatted(Json.quote(escape(text) + "*"), field(), options);
      default ->
          "{query_string: {query: %s, fields: ['%s'], %s}}"
              .formatted(
                  Json.quote(
                      pick(List.of("*", "?", "*?", "?*"))
                          + escape(text)
                          + pick(List.of("", "*", "?"))),
                  field(),
                  options);
    };
  }

  private String onField(String kind, String body, Object... arguments) {
    return "{%s: {'%s': %s}}".formatted(kind, field(), body.formatted(arguments));
  }

  private String pattern(String kind, String pattern) {
    return onField(
        kind, "{value: %s, case_insensitive: %s%s}", Json.quote(pattern), coin(), rewrite());
  }

  private boolean coin() {
    return random.nextBoolean();
  }

  private String rewrite() {
    return pick(List.of("", "", "", ", rewrite: 'constant_score'", ", rewrite: 'top_terms_3'"));
  }

  private String bound() {
    return random.nextInt(5) == 0 ? "null" : Json.quote(value());
  }

  private String wildcard() {
    Supplier<String> part =
        () -> random.nextInt(3) == 0 ? pick(List.of("*", "?")) : escape(letters(1, 1));
    return pick(List.of("", "*", "*"))
        + String.join("", several(0, 3, part))
        + pick(List.of("", "*", "*"));
  }

  private String regexpQuery() {
    boolean ignoreCase = coin();
    return onField(
        "regexp",
        "{value: %s, case_insensitive: %s, flags: '%s'}",
        Json.quote(pick(List.of("", ".*")) + regexp(2, ignoreCase) + pick(List.of("", ".*"))),
        ignoreCase,
        pick(List.of("ALL", "ALL", "NONE", "INTERSECTION|INTERVAL", "COMPLEMENT|ANYSTRING|EMPTY")));
  }

  private String regexp(int depth, boolean ignoreCase) {
    Supplier<String> inner = () -> regexp(depth - 1, ignoreCase);
    return switch (random.nextInt(depth == 0 ? 3 : 9)) {
      case 0, 1 -> escape(letters(1, 2));
      // Where case is ignored, keyword still leaves ranges of letters as they are.
      case 2 ->
          pick(
              List.of(
                  ".",
                  "[ab]",
                  "[^a]",
                  "\\d",
                  "[^\\w]", // keyword would lower-case \W
                  "@",
                  "(#|b)",
                  "<1-12>",
                  "\"a.\"",
                  ignoreCase ? "[0-9]" : "[a-s]"));
      case 3, 4 -> inner.get() + inner.get();
      case 5 -> "(" + inner.get() + "|" + inner.get() + ")";
      // Lucene finds nothing for a star after what matches nothing, so that is never left alone.
      case 6 -> "(" + inner.get() + pick(List.of("|b)*", ")+", ")?", "){2}", "){1,3}"));
      case 7 -> "(" + inner.get() + ".*&.*" + inner.get() + ")";
      default -> "~(" + inner.get() + ")";
    };
  }

  private String clause() {
    String field = pick(List.of("", field() + ":", field() + ":", "TWIN.\\*:"));
    return field
        + switch (random.nextInt(5)) {
          case 0 -> "*" + escape(letters(1, 2)) + "*";
          case 1 -> "/.*" + regexp(1, false) + ".*/";
          case 2 -> pick(List.of("[a TO b]", "{A TO *]", ">=b", "*"));
          default -> term();
        };
  }

  private String term() {
    return switch (random.nextInt(4)) {
      case 0 -> "\"" + escape(value()) + "\"";
      case 1 -> escape(letters(1, 2)) + "*";
      case 2 -> escape(value() + "a") + "~1";
      default -> escape(value());
    };
  }

  private static String escape(String text) {
    return text.codePoints()
        .mapToObj(c -> ("*?\\. \n".indexOf(c) < 0 ? "" : "\\") + Character.toString(c))
        .collect(Collectors.joining());
  }
}
