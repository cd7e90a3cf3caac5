package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever reads a substring field's terms gets what a keyword's would give, or is refused. */
class TermReadersIT {
  private static final Node NODE = Cluster.get().first;
  private static final String FIELDS =
      """
      {sub: {type: 'substring', normalizer: 'lowercase'}, key: {type: 'keyword', normalizer: 'lowercase'}}
      """;

  @BeforeAll
  static void index() {
    NODE.create("readers", JoinIT.ANALYSIS, FIELDS);
    NODE.index("readers", 0, documents("ABC", "abd", "xyz"));
    NODE.index("readers", 3, List.of("{}"));
    NODE.index("readers", 4, Collections.nCopies(3, "{sub: 'a b', key: 'a b'}"));
  }

  private static List<?> documents(String... values) {
    return List.of(values).stream().map(value -> Map.of("sub", value, "key", value)).toList();
  }

  @Test
  void randomQueriesHaveTheSameHits() {
    Twins twins = new Twins(Cluster.SEED);
    Twins.create(NODE, "readers-twins", "{}");
    NODE.index("readers-twins", 0, twins.documents(80));
    NODE.index("readers-twins", 80, twins.documents(80));
    int selective = 0;
    for (int round = 0; round < 150; round++) {
      String request = Twins.allHits(twins.termReader());
      int hits = Json.ids(Twins.assertSameAnswer(NODE, "/readers-twins/_search", request)).size();
      selective += hits > 0 && hits < 160 ? 1 : 0;
    }
    assertTrue(selective > 0, "no query told one document from another");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          no-trees -> 'infix.trees': false
          documents -> number_of_replicas: 1, 'routing.allocation.include._name': '*'
          segments -> number_of_replicas: 1, 'routing.allocation.include._name': '*', 'replication.type': 'SEGMENT'
          """)
  void everyCopyAnswersThoughTheFieldCameLater(String kind, String settings) throws Exception {
    String index = "readers-" + kind;
    NODE.create(index, JoinIT.ANALYSIS.replaceFirst("[{]", "{" + settings + ", "), "{}");
    NODE.awaitGreen(index);
    NODE.index(index, 0, List.of("{}"));
    NODE.search(index, "{}").ok();
    NODE.put("/" + index + "/_mapping", "{properties: %s}".formatted(FIELDS));
    NODE.index(index, 1, documents("abc", "xyz"));
    for (String copy : List.of("_primary", "_replica_first")) {
      String count = "/" + index + "/_count?preference=" + copy;
      Node.await("replication", () -> NODE.get(count).get("count").asInt() == 3);
      for (String query : JoinIT.TERM_READERS) {
        String request = "{query: %s}".formatted(query.replace("FIELD", "sub"));
        JsonNode found = NODE.post("/" + index + "/_search?preference=" + copy, request);
        assertEquals(List.of(1), Json.ids(found), query);
      }
    }
    NODE.delete("/" + index);
  }

  @Test
  void theExplainApiAndScoresAreThoseOfAKeyword() {
    for (String query : JoinIT.TERM_READERS) {
      for (int id = 0; id < 4; id++) {
        JsonNode key = explain(id, query.replace("FIELD", "key"));
        JsonNode sub = explain(id, query.replace("FIELD", "sub"));
        assertEquals(key.get("matched"), sub.get("matched"), query);
        assertEquals(key.at("/explanation/value"), sub.at("/explanation/value"), query);
      }
      assertTrue(explain(0, query.replace("FIELD", "sub")).get("matched").asBoolean(), query);
    }
  }

  private static JsonNode explain(int id, String query) {
    return NODE.post("/readers/_explain/" + id, "{query: %s}".formatted(query));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{query: {term: {key: 'a b'}}, aggs: {a: {significant_text: {field: 'FIELD'}}}}",
        "{query: {term: {key: 'a b'}}, aggs: {a: {significant_terms: {field: 'FIELD'}}}}",
        "{aggs: {a: {rare_terms: {field: 'FIELD'}}}}",
        "{aggs: {a: {cardinality: {field: 'FIELD'}}}}",
        "{aggs: {a: {filter: {exists: {field: 'FIELD'}}}}}",
        "{aggs: {a: {filter: {common: {FIELD: {query: 'A B'}}}}}}"
      })
  void aggregationsAnswerAsOnAKeyword(String request) {
    JsonNode key =
        NODE.search("readers", request.replace("FIELD", "key")).ok().at("/aggregations/a");
    JsonNode sub =
        NODE.search("readers", request.replace("FIELD", "sub")).ok().at("/aggregations/a");
    assertFalse(key.has("buckets") && key.get("buckets").isEmpty());
    assertEquals(key, sub);
    assertFalse(NODE.logText().contains("cannot list its terms"), "see " + NODE.log);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{suggest: {s: {text: 'abce', term: {field: 'FIELD'}}}}",
        "{suggest: {s: {text: 'abce', phrase: {field: 'FIELD'}}}}",
        "{query: {query_string: {query: 'FIELD:*b*', analyzer: 'keyword', analyze_wildcard: true, rewrite: 'top_terms_1'}}}",
        "{query: {query_string: {query: 'FIELD:*b*', analyzer: 'keyword', analyze_wildcard: true, rewrite: 'scoring_boolean'}}}"
      })
  void whatWouldListTheTermsIsRefused(String request) {
    NODE.search("readers", request.replace("FIELD", "key")).ok();
    NODE.search("readers", request.replace("FIELD", "sub"))
        .assertRefused("substring field [sub] cannot list its terms");
  }

  /** Lucene 10 sees that this pattern accepts all, and lists the terms. */
  @Test
  void aPatternForEveryValueIsAnsweredOrRefused() {
    String query = "{query_string: {query: '%s:**', analyzer: 'keyword', analyze_wildcard: true}}";
    if (Cluster.isAtLeast("3.0")) {
      NODE.search("readers", "{query: %s}".formatted(query.formatted("sub")))
          .assertRefused("cannot list its terms");
    } else {
      assertEquals(
          NODE.ids("readers", query.formatted("key")), NODE.ids("readers", query.formatted("sub")));
    }
  }

  @Test
  void aPrefixOverTheLimitIsRefused() {
    assumeTrue(Cluster.isAtLeast("3.0"), "Lucene 9 takes no prefix of over 1,000 bytes");
    String query =
        "{query: {simple_query_string: {query: '%s*', fields: ['sub'], analyze_wildcard: true}}}";
    NODE.search("readers", query.formatted("a".repeat(2_000_000))).assertRefused("is refused");
  }

  @Test
  void aRegexpInAQueryStringIsHighlighted() {
    String request =
        "{query: {query_string: {query: 'sub:/.*BC/'}}, highlight: {fields: {sub: {}}}}";
    assertEquals(
        "A<em>BC</em>",
        NODE.search("readers", request).ok().at("/hits/hits/0/highlight/sub/0").asText());
  }

  @Test
  void aLenientQuerySkipsTheFieldIfItsNormalizerLeavesNoPrefix() {
    NODE.create(
        "readers-stripped",
        """
        {analysis: {normalizer: {strip: {type: 'custom', char_filter: ['strip']}},
                    char_filter: {strip: {type: 'pattern_replace', pattern: '_', replacement: ''}}}}
        """,
        "{sub: {type: 'substring', normalizer: 'strip'}, key: {type: 'keyword'}}");
    NODE.index("readers-stripped", 0, documents("_a", "b"));
    String request = "{query: {simple_query_string: {query: '_*', analyze_wildcard: true%s}}}";
    Node.Response lenient = NODE.search("readers-stripped", request.formatted(""));
    assertEquals(List.of(0), Json.ids(lenient.ok()));
    assertTrue(lenient.warnings().toString().contains("[sub] is not searched"), lenient::toString);
    NODE.search("readers-stripped", request.formatted(", fields: ['sub']"))
        .assertRefused("normalizer");
  }
}
