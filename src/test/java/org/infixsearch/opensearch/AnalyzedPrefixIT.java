package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code simple_query_string} with {@code analyze_wildcard} answers as on a keyword. */
class AnalyzedPrefixIT {
  private static final Node NODE = Cluster.get().first;

  @BeforeAll
  static void index() {
    for (String type : List.of("keyword", "substring")) {
      String index = "prefix-" + type;
      NODE.create(
          index,
          "{number_of_shards: 2}",
          "{f: {type: '%s', normalizer: 'lowercase'}, t: {type: 'text'}, n: {type: 'long'}}"
              .formatted(type));
      NODE.index(
          index,
          0,
          List.of(
              "{f: 'Cat', n: 0}",
              "{f: ['car', 'dog'], n: 1}",
              "{f: 'scat', n: 2}",
              "{t: 'a Cab', n: 3}",
              "{f: 'cap', n: 4}"));
      NODE.put("/" + index + "/_alias/" + index + "-low", "{filter: {range: {n: {lt: 4}}}}");
    }
  }

  private static String query(String options) {
    return "{simple_query_string: {analyze_wildcard: true, _name: 'why', %s}}".formatted(options);
  }

  private static void assertAsKeyword(String path, String request) {
    List<String> answers = new ArrayList<>();
    for (String type : List.of("keyword", "substring")) {
      JsonNode result = NODE.post("/prefix-" + type + path, request);
      Set<String> hits = new TreeSet<>();
      result
          .at("/hits/hits")
          .forEach(
              hit ->
                  hits.add(
                      hit.get("_id") + " " + hit.get("_score") + " " + hit.get("matched_queries")));
      assertFalse(hits.isEmpty(), request);
      answers.add(hits + " " + result.get("aggregations"));
    }
    assertEquals(answers.getFirst(), answers.getLast(), request);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "query: 'CA*', fields: ['f']",
        "query: 'ca*'",
        "query: 'ca* do*', fields: ['f^2', 't']",
        "query: 'ca*', fields: ['f'], default_operator: 'and'",
        "query: 'ca* ca* do*', default_operator: 'and'",
        "query: '-ca*', fields: ['f'], default_operator: 'and'",
        "query: 'ca*', fields: ['f'], minimum_should_match: '100%'",
        "query: 'ca* do* x*', fields: ['f'], minimum_should_match: 2"
      })
  void answersInTheQueryAndThePostFilter(String options) {
    for (String request :
        List.of(
            "{query: %s}",
            "{post_filter: %s}",
            "{query: {bool: {filter: %s}}}",
            "{query: {bool: {must_not: %s}}}",
            "{query: %s, indices_boost: [{'prefix-*': 3}]}")) {
      assertAsKeyword("/_search", request.formatted(query(options)));
    }
    assertAsKeyword("-low/_search", "{query: %s}".formatted(query(options)));
    assertAsKeyword(
        "/_search?search_type=dfs_query_then_fetch", "{query: %s}".formatted(query(options)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{aggs: {a: {filter: %s}}}",
        "{query: {function_score: {query: %s, weight: 2}}}",
        "{rescore: {query: {rescore_query: %s}}}"
      })
  void itAnswersElsewhereToo(String request) {
    for (String options : List.of("", ", default_operator: 'and'")) {
      assertAsKeyword(
          "/_search", request.formatted(query("query: 'CA*', fields: ['f']" + options)));
    }
  }

  @Test
  void theExplainApiAnswers() {
    String request = "{query: %s}".formatted(query("query: 'ca*', default_operator: 'and'"));
    assertTrue(NODE.post("/prefix-substring/_explain/0", request).get("matched").asBoolean());
    assertFalse(NODE.post("/prefix-substring/_explain/2", request).get("matched").asBoolean());
  }

  @Test
  void thePrefixIsHighlighted() {
    String request =
        "{query: %s, sort: ['n'], highlight: {fields: {f: {}}}}".formatted(query("query: 'ca*'"));
    assertEquals(
        "<em>Ca</em>t",
        NODE.search("prefix-substring", request).ok().at("/hits/hits/0/highlight/f/0").asText());
  }
}
