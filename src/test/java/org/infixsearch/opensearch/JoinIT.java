package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Under a join, and wherever else a visitor does not get, a query answers as on a keyword. */
class JoinIT {
  private static final Node NODE = Cluster.get().first;

  /**
   * Each finds the value {@code abc} on a keyword, without asking the field type on some version.
   */
  static final List<String> TERM_READERS =
      List.of(
          "{common: {FIELD: {query: 'abc'}}}",
          "{query_string: {query: 'FIELD:/.*b.*/'}}",
          "{simple_query_string: {query: 'ab*', fields: ['FIELD'], analyze_wildcard: true, default_operator: 'and'}}",
          "{query_string: {query: 'FIELD:*b*', analyzer: 'keyword', analyze_wildcard: true}}",
          "{simple_query_string: {query: 'ab*', fields: ['FIELD'], analyzer: 'keyword', analyze_wildcard: true}}",
          "{match: {FIELD: {query: 'alphabet', analyzer: 'synonyms'}}}");

  static final String ANALYSIS =
      """
      {analysis: {analyzer: {synonyms: {tokenizer: 'keyword', filter: ['synonyms']}},
                  filter: {synonyms: {type: 'synonym', synonyms: ['alphabet, abc']}}}}
      """;

  private static final List<String> PLACES =
      List.of(
          "{query: {has_child: {type: 'child', query: %s}}}",
          "{query: {has_parent: {parent_type: 'parent', query: %s}}}",
          "{query: {bool: {must_not: {has_child: {type: 'child', query: %s}}}}}",
          "{query: {has_child: {type: 'child', query: {bool: {must_not: %s}}}}}",
          "{query: {function_score: {query: {has_child: {type: 'child', query: %s}}}}}",
          "{query: {function_score: {functions: [{filter: %s, weight: 5}]}}}",
          "{query: {boosting: {positive: {match_all: {}}, negative: %s, negative_boost: 0.5}}}",
          "{post_filter: {has_child: {type: 'child', query: %s}}}",
          "{size: 0, aggs: {params: {filter: %s}}}",
          "{size: 0, aggs: {a: {filters: {filters: {common: %s}}}}}",
          "{rescore: {query: {rescore_query: {constant_score: {filter: %s}}}}}");

  @BeforeAll
  static void index() {
    create("joins", ANALYSIS);
    create("joins-foreign", ANALYSIS.replaceFirst("[{]", "{'neighbour.owns_engine': true, "));
  }

  private static void create(String index, String settings) {
    NODE.create(
        index,
        settings,
        """
        {sub: {type: 'substring'}, key: {type: 'keyword'}, common: {type: 'keyword'},
         family: {type: 'join', relations: {parent: 'child'}}}
        """);
    int id = 0;
    for (String value : List.of("abc", "xyz")) {
      String document = "{sub: '%1$s', key: '%1$s', common: 'c', family: %2$s}";
      NODE.put("/" + index + "/_doc/" + id, document.formatted(value, "'parent'"));
      NODE.put(
          "/%s/_doc/%d?refresh&routing=%d".formatted(index, id + 1, id),
          document.formatted(value, "{name: 'child', parent: '%d'}".formatted(id)));
      id += 2;
    }
  }

  private static Node.Response search(String index, String place, String query, String field) {
    return NODE.search(index, place.formatted(query.replace("FIELD", field)));
  }

  private static void assertAsKeyword(String index, String place, String query) {
    var expected = search(index, place, query, "key").ok();
    var actual = search(index, place, query, "sub").ok();
    assertEquals(Json.ids(expected), Json.ids(actual), place);
    assertEquals(expected.get("aggregations"), actual.get("aggregations"), place);
  }

  @ParameterizedTest
  @FieldSource("TERM_READERS")
  void aQueryThatReadsTermsAnswersAsOnAKeyword(String query) {
    PLACES.forEach(place -> assertAsKeyword("joins", place, query));
    assertEquals(List.of(0), Json.ids(search("joins", PLACES.getFirst(), query, "sub").ok()));
  }

  @ParameterizedTest
  @FieldSource("TERM_READERS")
  void onAnotherPluginsEngineItIsRefusedOnlyOnOurField(String query) {
    for (String place : PLACES) {
      if (query.contains(":/") && Cluster.isAtLeast("3.2")) {
        assertAsKeyword("joins-foreign", place, query);
      } else {
        search("joins-foreign", place, query, "sub")
            .assertRefused("substring field [sub] has no terms");
        search("joins-foreign", place, query, "key").ok();
      }
    }
  }

  @Test
  void soItIsInAnAliasFilter() {
    NODE.put(
        "/joins,joins-foreign/_alias/joins-common", "{filter: {common: {sub: {query: 'abc'}}}}");
    Node.Response both = NODE.search("joins-common", "{sort: ['_doc']}");
    assertEquals(List.of(0, 1), Json.ids(both.body()));
    assertEquals("joins-foreign", both.body().at("/_shards/failures/0/index").asText());
  }

  @Test
  void otherQueriesAnswerAsOnAKeyword() {
    for (String query :
        List.of(
            "{regexp: {FIELD: '.*b.*'}}",
            "{query_string: {query: 'FIELD:*b* OR FIELD:\"a/b/c\"'}}",
            "{match: {FIELD: {query: 'ABC', analyzer: 'standard'}}}",
            "{bool: {filter: [{term: {FIELD: 'abc'}}, {term: {common: 'c'}}]}}")) {
      PLACES.forEach(place -> assertAsKeyword("joins", place, query));
      PLACES.forEach(place -> assertAsKeyword("joins-foreign", place, query));
    }
  }

  @Test
  void dataThatLooksLikeAQueryDoesNotHideARealOne() {
    String meta = "meta: {match: {sub: {query: 'x', analyzer: 'nope'}}}";
    NODE.search(
            "joins-foreign",
            "{aggs: {a: {filter: {common: {sub: {query: 'abc'}}}, %s}}}".formatted(meta))
        .assertRefused("has no terms");
  }

  @Test
  void aSearchThatOnlySuggestsLogsNothing() {
    NODE.search(
            "joins-foreign",
            "{suggest: {match: {text: 'abd', term: {field: 'key', analyzer: 'keyword'}}}}")
        .ok();
    NODE.search(
            "joins-foreign",
            "{query: {match_all: {}}, suggest: {match: {text: 'abd', term: {field: 'key', analyzer: 'keyword'}}}}")
        .ok();
    assertFalse(NODE.logText().contains("Phase listener"), "see " + NODE.log);
  }
}
