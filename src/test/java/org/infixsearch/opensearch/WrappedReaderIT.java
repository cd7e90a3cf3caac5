package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A reader that hides or masks the field, as field-level security does, is never seen through. */
class WrappedReaderIT {
  private static final Node NODE = Cluster.get().first;

  private static final List<String> QUERIES =
      List.of(
          "{substring: {f: 'ecre'}}",
          "{bool: {filter: {substring: {f: 'ecre'}}}}",
          "{term: {f: 'secret'}}",
          "{wildcard: {f: 's*t'}}",
          "{regexp: {f: '[r-t].*'}}",
          "{fuzzy: {f: 'sekret'}}",
          "{common: {f: {query: 'secret'}}}",
          "{query_string: {query: 'f:*ecre*', analyzer: 'keyword', analyze_wildcard: true}}",
          "{range: {f: {gt: 'r'}}}");
  private static final List<String> REQUESTS_FOR_VALUES =
      List.of(
          "{docvalue_fields: ['f']}",
          "{sort: ['f']}",
          "{script_fields: {s: {script: 'doc.f.join(\"\")'}}}",
          "{aggs: {a: {terms: {field: 'f'}}}}",
          "{aggs: {a: {substring_terms: {field: 'f', after: 's'}}}}",
          "{aggs: {a: {substring_terms: {field: 'f', after: 's', min_doc_count: 0}}}}",
          "{aggs: {a: {composite: {sources: [{v: {terms: {field: 'f'}}}]}}}}",
          "{highlight: {fields: {f: {no_match_size: 50}}}}",
          "{highlight: {fields: {f: {highlight_query: {substring: {f: 's'}}}}}}");

  @BeforeAll
  static void index() {
    Cluster.get().setReader("plain");
    // The source is not the plugin's to guard, so the field is kept out of it.
    NODE.put(
        "/guarded",
        """
        {settings: {'neighbour.wrapped': true},
         mappings: {_source: {excludes: ['f']}, properties: {f: {type: 'substring'}}}}
        """);
    NODE.index("guarded", 0, List.of("{f: 'secret'}"));
  }

  private static boolean showsValue(String request) {
    return NODE.search("guarded", request).ok().toString().contains("ecre");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hide", "hash", "mask:^s", "mask:[a-z]{1,5}$", "mask:^.|.$"})
  void whatAPlainReaderShowsIsNotShownBehindOneThatDoes(String mode) {
    Cluster.get().setReader("plain");
    for (int use = 0; use < 6; use++) { // often enough for the query cache to keep the filter
      QUERIES.forEach(query -> assertEquals(List.of(0), NODE.ids("guarded", query), query));
    }
    REQUESTS_FOR_VALUES.forEach(request -> assertTrue(showsValue(request), request));

    Cluster.get().setReader(mode);
    for (String query : QUERIES) {
      assertEquals(List.of(), NODE.ids("guarded", query), query);
      String request = "{query: %s}".formatted(query);
      assertEquals(
          0,
          NODE.post("/guarded/_search?size=0&request_cache=false", request)
              .at("/hits/total/value")
              .asInt(-1),
          query);
      assertFalse(NODE.post("/guarded/_explain/0", request).get("matched").asBoolean(), query);
    }
    REQUESTS_FOR_VALUES.forEach(request -> assertFalse(showsValue(request), request));
    assertEquals(
        List.of(), NODE.ids("guarded", "{substring: {f: ''}}"), "not even the mask is a value");
    assertEquals(mode.equals("hide"), NODE.ids("guarded", "{exists: {field: 'f'}}").isEmpty());
  }

  @Test
  void aDerivedSourceDoesNotShowAMaskedValue() {
    assumeTrue(Cluster.isAtLeast("3.2"));
    Cluster.get().setReader("plain");
    NODE.create(
        "derived-guarded",
        "{'neighbour.wrapped': true, 'derived_source.enabled': true}",
        "{f: {type: 'substring'}}");
    NODE.index("derived-guarded", 0, List.of("{f: '10.1.2.34'}"));
    assertTrue(NODE.search("derived-guarded", "{}").ok().toString().contains("2.34"));
    Cluster.get().setReader("mask:[0-9]{1,3}$");
    assertFalse(NODE.search("derived-guarded", "{}").ok().toString().contains("2.34"));
  }

  @Test
  void aNegatedRuleThatReadsTermsHidesWhatItFinds() {
    Cluster.get().setReader("plain");
    NODE.create(
        "negated",
        JoinIT.ANALYSIS.replaceFirst("[{]", "{'neighbour.wrapped': true, "),
        "{f: {type: 'substring'}}");
    NODE.index("negated", 0, List.of("{f: 'abc'}", "{f: 'xyz'}"));
    for (String query : JoinIT.TERM_READERS) {
      String rule = "{bool: {must_not: %s}}".formatted(query.replace("FIELD", "f"));
      Cluster.get().setReader("rule:" + Json.of(rule));
      assertEquals(List.of(1), NODE.ids("negated", "{match_all: {}}"), query);
      assertEquals(404, NODE.sendText("GET", "/negated/_doc/0", "").join().status(), query);
    }
    Cluster.get().setReader("plain");
  }

  @Test
  void aFuzzyRuleHidesDocumentsAndNothingShownDependsOnThem() {
    List<String> shown = new ArrayList<>();
    for (String hidden : List.of("other", "secret!", "secret".repeat(400_000))) {
      Cluster.get().setReader("plain");
      NODE.create("ruled", "{'neighbour.wrapped': true}", "{f: {type: 'substring'}}");
      NODE.index("ruled", 0, List.of("{f: 'public'}", Map.of("f", hidden)));
      Cluster.get().setReader("rule:" + Json.of("{fuzzy: {f: 'publik'}}"));
      assertEquals(List.of(0), NODE.ids("ruled", "{match_all: {}}"));
      for (int least : List.of(0, 1)) {
        String request =
            "{aggs: {a: {substring_terms: {field: 'f', after: 'sec', min_doc_count: %s}}}}"
                .formatted(least);
        assertEquals(
            Json.of("[]"), NODE.search("ruled", request).ok().at("/aggregations/a/buckets"));
      }
      for (String query : List.of("{wildcard: {f: '*secret?*'}}", "{fuzzy: {f: 'secrets'}}")) {
        JsonNode explained = NODE.post("/ruled/_explain/0", "{query: %s}".formatted(query));
        shown.add(explained + " " + NODE.answeredBy("ruled", query));
      }
      NODE.delete("/ruled");
    }
    assertEquals(2, Set.copyOf(shown).size(), shown::toString);
  }
}
