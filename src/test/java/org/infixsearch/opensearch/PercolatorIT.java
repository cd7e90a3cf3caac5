package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stored queries match a document as they would on a keyword, and highlight it. */
class PercolatorIT {
  private static final Node NODE = Cluster.get().first;

  @BeforeAll
  static void index() {
    create("rules-marks");
    store(
        "rules-marks",
        List.of(
            "{bool: {should: [{substring: {sub: 'tion re'}}, {term: {low: 'WARN'}}]}}",
            "{term: {key: 'never'}}"));
  }

  private static void create(String index) {
    NODE.create(
        index,
        JoinIT.ANALYSIS,
        """
        {rule: {type: 'percolator'}, sub: {type: 'substring'}, key: {type: 'keyword'},
         other_name: {type: 'alias', path: 'rule'},
         low: {type: 'substring', normalizer: 'lowercase'}}
        """);
  }

  private static void store(String index, List<?> rules) {
    NODE.index(index, 0, rules.stream().map(rule -> Map.of("rule", Json.of(rule))).toList());
  }

  private static Object percolate(Object... documents) {
    List<JsonNode> parsed = Stream.of(documents).map(Json::of).toList();
    return Map.of("percolate", Map.of("field", "rule", "documents", parsed));
  }

  @Test
  void randomRulesMatchAsOnAKeyword() {
    Twins twins = new Twins(Cluster.SEED);
    Twins.create(NODE, "rules-twins", "{}");
    NODE.put("/rules-twins/_mapping", "{properties: {rule: {type: 'percolator'}}}");
    List<Map<String, Object>> documents = twins.documents(30);
    int stored = 0;
    while (stored < 200) {
      String query =
          stored % 6 == 0 ? twins.query(twins.pick(List.of("term", "terms"))) : twins.query();
      String rule = "{rule: %s}".formatted(query);
      if (NODE.send("PUT", "/rules-twins/_doc/" + stored, rule.replace("TWIN", "key")).status()
          < 300) {
        NODE.put("/rules-twins/_doc/" + (stored + 1), rule.replace("TWIN", "sub"));
        stored += 2;
      }
    }
    NODE.post("/rules-twins/_refresh");
    int matches = 0;
    for (int i = 0; i < documents.size(); i++) {
      Object query = percolate(documents.subList(i - i % 3, i + 1).toArray());
      for (Object asked : List.of(query, Map.of("bool", Map.of("filter", query)))) {
        List<Integer> ids = NODE.ids("rules-twins", asked);
        for (int id : ids) {
          assertTrue(
              ids.contains(id ^ 1), () -> NODE.get("/rules-twins/_source/" + id) + " on " + asked);
        }
        matches += ids.size();
      }
    }
    assertTrue(matches > 0);
  }

  @Test
  void aRuleThatReadsTermsIsAnsweredAlsoWhenNegated() {
    create("rules-terms");
    List<String> rules = new ArrayList<>();
    for (String query : JoinIT.TERM_READERS) {
      rules.add(query.replace("FIELD", "sub"));
      rules.add("{bool: {must_not: %s}}".formatted(rules.getLast()));
    }
    store("rules-terms", rules);
    for (int negated = 0; negated < 2; negated++) {
      List<Integer> expected =
          IntStream.iterate(negated, id -> id < rules.size(), id -> id + 2).boxed().toList();
      assertEquals(
          expected,
          NODE.ids("rules-terms", percolate(Map.of("sub", negated == 0 ? "abc" : "xyz"))));
    }
  }

  @Test
  void aRuleThatReadsTermsIsNormalizedAndHighlighted() {
    create("rules-normalized");
    store(
        "rules-normalized",
        List.of(
            "{common: {low: {query: 'ABC'}}}",
            "{query_string: {query: 'low:/.*B.*/'}}",
            "{simple_query_string: {query: 'AB*', fields: ['low'], analyze_wildcard: true, default_operator: 'and'}}"));
    assertEquals(List.of(0, 1, 2), NODE.ids("rules-normalized", percolate("{low: 'aBc'}")));
    assertEquals(List.of(), NODE.ids("rules-normalized", percolate("{low: 'xyz'}")));
    Object request =
        Map.of(
            "query",
            percolate("{low: 'aBc'}"),
            "sort",
            "_doc",
            "highlight",
            Json.of("{fields: {low: {}}}"));
    assertEquals(
        Json.of("[['<em>abc</em>'], ['a<em>B</em>c'], ['<em>aB</em>c']]"),
        Json.of(
            NODE.search("rules-normalized", request).ok().findValues("highlight").stream()
                .map(marks -> marks.get("low"))
                .toList()));
  }

  /** Release 0.2 stored such rules. Here one comes about by a change of the normalizer. */
  @Test
  void aStoredRuleThatWouldNowBeRefusedIsLeftOutWithAWarning() {
    String analysis =
        """
        {analysis: {normalizer: {strip: {type: 'custom', char_filter: ['strip']}},
                    char_filter: {strip: {type: 'pattern_replace', pattern: '%s', replacement: ''}}}}
        """;
    NODE.create(
        "rules-outdated",
        analysis.formatted("_"),
        "{rule: {type: 'percolator'}, sub: {type: 'substring', normalizer: 'strip'}}");
    store(
        "rules-outdated",
        List.of(
            "{substring: {sub: '-'}}",
            "{bool: {should: [{substring: {sub: '-'}}, {substring: {sub: 'KX'}}]}}"));
    NODE.post("/rules-outdated/_close");
    NODE.put("/rules-outdated/_settings", analysis.formatted("-"));
    NODE.post("/rules-outdated/_open");
    NODE.awaitGreen("rules-outdated");

    Node.Response response =
        NODE.search(
            "rules-outdated",
            Map.of(
                "query",
                percolate("{sub: 'KX-2041'}"),
                "highlight",
                Json.of("{fields: {sub: {}}}")));
    assertEquals(List.of(1), Json.ids(response.ok()));
    assertEquals(1, response.ok().findValues("highlight").size());
    assertTrue(
        response.warnings().toString().contains("[sub] is not searched"), response::toString);
  }

  @Test
  void rulesOfWholeValuesAreSkippedForOtherDocuments() {
    create("rules-skipped");
    store(
        "rules-skipped",
        List.of("{term: {sub: 'a'}}", "{terms: {low: ['A', 'B']}}", "{match: {sub: 'c'}}"));
    assertEquals(
        List.of(0, 1, 2),
        NODE.ids("rules-skipped", "{term: {'rule.extraction_result': 'complete'}}"));
    assertEquals(List.of(1), NODE.ids("rules-skipped", percolate("{low: 'B', sub: 'b'}")));
  }

  @Test
  void manyLargeRulesAreNotChargedTogether() {
    create("rules-large");
    Random random = new Random(Cluster.SEED);
    List<String> ids =
        Stream.generate(() -> new UUID(random.nextLong(), random.nextLong()).toString())
            .limit(800)
            .toList();
    Object terms = Map.of("terms", Map.of("sub", ids));
    Object list = Map.of("substring", Map.of("sub", ids));
    store("rules-large", IntStream.range(0, 40).mapToObj(i -> i % 2 == 0 ? terms : list).toList());
    NODE.put("/_cluster/settings", "{persistent: {'infix.max_request_memory': '5mb'}}");
    try {
      Object request =
          Map.of(
              "query",
              percolate(Map.of("sub", ids.getLast())),
              "size",
              40,
              "_source",
              false,
              "highlight",
              Json.of("{fields: {sub: {}}}"));
      assertEquals(40, NODE.search("rules-large", request).ok().findValues("highlight").size());
    } finally {
      NODE.put("/_cluster/settings", "{persistent: {'infix.max_request_memory': null}}");
    }
  }

  @Test
  void aValueThatIsTooLongForATermIsMatchedToo() {
    create("rules-long");
    List<String> values = Stream.of(32_762, 32_763, 32_767).map("x"::repeat).toList();
    List<Object> rules = new ArrayList<>(List.of("{substring: {sub: 'xx'}}"));
    values.forEach(value -> rules.add(Map.of("terms", Map.of("sub", List.of(value, "other")))));
    store("rules-long", rules);
    for (int i = 0; i < values.size(); i++) {
      Object document = Map.of("sub", values.get(i));
      assertEquals(List.of(0, i + 1), NODE.ids("rules-long", percolate(document)));
      assertEquals(List.of(0, i + 1), NODE.ids("rules-long", percolate("{sub: 'y'}", document)));
    }
  }

  @Test
  void aDocumentThatHasThePercolatorsIdIsIndexedAsAnyOther() {
    create("rules-id");
    for (String id : List.of("1", "_temp_id", "2")) {
      NODE.put("/rules-id/_doc/" + id + "?refresh", "{sub: 'abc'}");
    }
    assertEquals(
        3, NODE.post("/rules-id/_count", "{query: {term: {sub: 'abc'}}}").get("count").asInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          {percolate: {field: 'rule', document: {sub: 'connection reset'}}} -> sub -> {sub: ['connec<em>tion re</em>set']}
          {percolate: {field: 'rule', document: {sub: 'x', low: 'Warn'}}}   -> *   -> {low: ['<em>Warn</em>']}
          {percolate: {field: 'rule', documents: [{sub: 'x'}, {sub: 'tion re'}]}} -> sub -> {'1_sub': ['<em>tion re</em>']}
          {bool: {filter: {percolate: {field: 'rule', name: 'a', document: {low: 'warn'}}}, must_not: {percolate: {field: 'rule', document: {sub: 'x'}}}}} -> low -> {low: ['<em>warn</em>']}
          {bool: {should: [{percolate: {field: 'rule', name: 'a', document: {low: 'warn'}}}, {percolate: {field: 'rule', documents: [{low: 'WARN'}, {}]}}]}} -> low -> {a_low: ['<em>warn</em>'], rule_0_low: ['<em>WARN</em>']}
          {percolate: {field: 'other_name', document: {low: 'warn'}}} -> low -> {low: ['<em>warn</em>']}
          {boosting: {negative_boost: 0.5, positive: {percolate: {field: 'rule', name: 'a', documents: [{}, {low: 'warn'}]}}, negative: {percolate: {field: 'rule', name: 'b', document: {low: 'WARN'}}}}} -> low -> {'1_low': ['<em>warn</em>']}
          {function_score: {query: {percolate: {field: 'rule', name: 'a', documents: [{}, {low: 'warn'}]}}, functions: [{weight: 2, filter: {percolate: {field: 'rule', name: 'b', document: {low: 'WARN'}}}}]}} -> low -> {'1_low': ['<em>warn</em>']}
          """)
  void aPercolatedDocumentIsHighlighted(String query, String field, String expected) {
    JsonNode result =
        NODE.search(
                "rules-marks",
                "{query: %s, highlight: {fields: {'%s': {}}}}".formatted(query, field))
            .ok();
    assertEquals(Json.of(expected), result.at("/hits/hits/0/highlight"));
  }

  @Test
  void aDocumentThatIsFetchedFromAnIndexIsHighlighted() {
    NODE.create("rules-documents", "{}", "{}");
    NODE.put("/rules-documents/_doc/1", "{sub: 'connection reset'}");
    aPercolatedDocumentIsHighlighted(
        "{percolate: {field: 'rule', index: 'rules-documents', id: '1'}}",
        "sub",
        "{sub: ['connec<em>tion re</em>set']}");
  }
}
