package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Under the real security plugin, an index with a substring field shows nothing that its twin
 * hides. The twin has a keyword field, and a wildcard field with doc values where the first has a
 * multi-field.
 */
@EnabledIfEnvironmentVariable(named = "INFIX_DISTRIBUTION", matches = ".+")
class SecurityIT {
  /** One for each way in which a shard can come by its engine. */
  private static final List<String> KINDS = List.of("plain", "later", "scanned", "mounted");

  /** Each finds the first document alone. */
  static final List<String> RULES =
      List.of(
          "{term: {m: 'secret plan alpha'}}",
          "{wildcard: {m: '*secret*'}}",
          "{fuzzy: {m: 'sekret plan alpha'}}",
          "{query_string: {query: 'm:/.*secret.*/'}}",
          "{query_string: {query: 'low:/.*SECRET.*/'}}",
          "{simple_query_string: {query: 'secret*', fields: ['m'], analyze_wildcard: true}}",
          "{simple_query_string: {query: 'secret*', fields: ['m'], analyze_wildcard: true, default_operator: 'and'}}",
          "{simple_query_string: {query: 'SECRET*', fields: ['low'], analyze_wildcard: true, default_operator: 'and'}}",
          "{query_string: {query: 'm:*secret*', analyzer: 'standard', analyze_wildcard: true}}",
          "{match: {m: {query: 'plot', analyzer: 'synonyms'}}}");

  /** The path after the index, and the body. */
  private static final List<List<String>> REQUESTS =
      List.of(
          List.of("/_search", "{}"),
          List.of(
              "/_search",
              "{suggest: {s: {text: 'x', term: {field: 'other'}}}, query: {match_all: {}}}"),
          List.of("/_search", "{_source: false, docvalue_fields: ['m', 'low']}"),
          List.of("/_search", "{_source: false, sort: ['m']}"),
          List.of("/_search", "{_source: false, fields: ['*']}"),
          List.of("/_search", "{_source: false, highlight: {fields: {m: {no_match_size: 50}}}}"),
          List.of("/_search", "{size: 0, aggs: {a: {terms: {field: 'm'}}}}"),
          List.of("/_search", "{size: 0, aggs: {a: {rare_terms: {field: 'm'}}}}"),
          List.of("/_search", "{size: 0, aggs: {a: {terms: {field: 'm', min_doc_count: 0}}}}"),
          List.of(
              "/_search", "{size: 0, aggs: {g: {global: {}, aggs: {a: {terms: {field: 'm'}}}}}}"),
          List.of(
              "/_search",
              "{size: 0, suggest: {s: {text: 'sekret plan alpha', term: {field: 'm'}}}}"),
          List.of(
              "/_search",
              "{size: 0, aggs: {a: {significant_text: {field: 'm', min_doc_count: 1}}}, query: {ids: {values: ['0']}}}"),
          List.of("/_mget", "{ids: ['0', '1']}"),
          List.of("/_doc/0", ""),
          List.of("/_doc/0?realtime=true", ""),
          List.of("/_source/0", ""),
          List.of("/_termvectors/0?fields=m", ""),
          List.of("/_explain/0?_source=true", "{query: {match_all: {}}}"));

  private static LoneNode lone;
  private static Node node;
  private static int users;

  @BeforeAll
  static void start() throws Exception {
    String role = Cluster.isAtLeast("3.0") ? "warm" : "search";
    lone =
        new LoneNode(
            "security",
            "node.roles=cluster_manager,data," + role,
            "node.search.cache.size=100mb",
            "path.repo=snapshots");
    lone.node.password = "Aa1-" + UUID.randomUUID();
    node = lone.start();
    for (String type : List.of("keyword", "substring")) {
      String fields =
          """
          {m: {type: '%1$s', fields: {part: {type: '%2$s', doc_values: true}}}, low: {type: '%1$s', normalizer: 'lowercase'},
           other: {type: 'keyword'}}
          """
              .formatted(type, type.equals("keyword") ? "wildcard" : type);
      create(type + "-plain", "", fields, fields);
      create(type + "-later", "", "{}", fields);
      create(type + "-scanned", "'infix.trees': false,", fields, fields);
    }
    node.put("/_snapshot/disk", "{type: 'fs', settings: {location: 'disk'}}");
    node.put(
        "/_snapshot/disk/one?wait_for_completion=true",
        "{indices: '*-plain', include_global_state: false}");
    node.post(
        "/_snapshot/disk/one/_restore?wait_for_completion=true",
        "{indices: '*-plain', rename_pattern: 'plain', rename_replacement: 'mounted', storage_type: 'remote_snapshot'}");
    node.awaitGreen("*-mounted");
  }

  private static void create(String index, String settings, String firstFields, String fields) {
    node.create(
        index,
        """
        {%s number_of_replicas: 0, refresh_interval: -1, analysis: {
          analyzer: {synonyms: {tokenizer: 'keyword', filter: ['synonyms']}},
          filter: {synonyms: {type: 'synonym', synonyms: ['plot, secret plan alpha']}}}}
        """
            .formatted(settings),
        firstFields);
    node.put("/" + index + "/_mapping", "{properties: %s}".formatted(fields));
    node.index(index, 0, List.of(document("secret plan alpha"), document("public notice")));
  }

  private static Object document(String text) {
    return Map.of("m", text, "low", text, "other", "x");
  }

  @AfterAll
  static void stop() throws Exception {
    lone.close();
  }

  /** Makes the requests come from a new user, who may read the indices with this restriction. */
  private static void restrict(String name, Object restriction) {
    node.user = "admin";
    String user = "reader" + users++;
    Object permission =
        Map.of(
            "index_patterns",
            List.of("keyword-*", "substring-*"),
            "allowed_actions",
            List.of("indices:data/read/*"),
            name,
            restriction);
    node.put(
        "/_plugins/_security/api/roles/" + user,
        Map.of(
            "cluster_permissions",
            List.of("cluster_composite_ops_ro"),
            "index_permissions",
            List.of(permission)));
    node.put(
        "/_plugins/_security/api/internalusers/" + user,
        Map.of("password", node.password, "opendistro_security_roles", List.of(user)));
    node.user = user;
  }

  /** Returns the requests whose response has the first document's text. */
  private static Set<String> showing(String index) {
    Set<String> showing = new TreeSet<>();
    for (List<String> request : REQUESTS) {
      String body = request.getLast().isEmpty() ? "" : Json.of(request.getLast()).toString();
      Node.Response response = node.sendText("GET", "/" + index + request.getFirst(), body).join();
      assertTrue(
          Set.of(200, 400, 404).contains(response.status())
              || response.body().toString().contains("not supported when DLS is activated"),
          () -> request + " " + response);
      if (response.body().toString().contains("secret plan")) {
        showing.add(request.toString());
      }
    }
    return showing;
  }

  private static void assertShowsNoMoreThanItsTwin(String kind) {
    Set<String> shown = showing("substring-" + kind);
    shown.removeAll(showing("keyword-" + kind));
    assertEquals(Set.of(), shown, kind);
  }

  @ParameterizedTest
  @FieldSource("RULES")
  void aNegatedRuleHidesWhatItFinds(String rule) {
    restrict("dls", Json.of("{bool: {must_not: %s}}".formatted(rule)).toString());
    for (String kind : KINDS) {
      for (String index : List.of("keyword-" + kind, "substring-" + kind)) {
        assertEquals(List.of(1), node.ids(index, "{match_all: {}}"), index);
        assertEquals(
            List.of(1), Json.ids(node.search(index, REQUESTS.get(1).getLast()).ok()), index);
        assertEquals(404, node.sendText("GET", "/" + index + "/_doc/0", "").join().status(), index);
        node.get("/" + index + "/_doc/1");
      }
      assertShowsNoMoreThanItsTwin(kind);
    }
  }

  @ParameterizedTest
  @FieldSource("RULES")
  void aRuleShowsWhatItFinds(String rule) {
    restrict("dls", Json.of(rule).toString());
    assertEquals(List.of(0), node.ids("substring-plain", "{match_all: {}}"));
    node.get("/substring-plain/_doc/0");
    assertEquals(404, node.sendText("GET", "/substring-plain/_doc/1", "").join().status());
  }

  @Test
  void aDocumentThatIsNotYetRefreshedIsHiddenToo() {
    restrict("dls", Json.of("{bool: {must_not: %s}}".formatted(RULES.get(6))).toString());
    String reader = node.user;
    node.user = "admin";
    create("substring-fresh", "", "{m: {type: 'substring'}}", "{}");
    for (int id = 2; id < 4; id++) { // The second is read from the translog.
      node.user = "admin";
      node.put("/substring-fresh/_doc/" + id, document("secret plan beta"));
      node.get("/substring-fresh/_doc/" + id);
      node.user = reader;
      assertEquals(404, node.sendText("GET", "/substring-fresh/_doc/" + id, "").join().status());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fls: ['~m*', '~low']",
        "fls: ['~m', '~low']",
        "fls: ['other']",
        "masked_fields: ['m*', 'low']",
        "masked_fields: ['m', 'low']",
        "masked_fields: ['m*::/secret/::xxx', 'low::/secret/::xxx']"
      })
  void aHiddenOrMaskedFieldIsNeitherShownNorSearched(String restriction) {
    String name = restriction.substring(0, restriction.indexOf(':'));
    restrict(name, Json.of("{" + restriction + "}").get(name));
    List<String> queries = new ArrayList<>(RULES);
    queries.add("{wildcard: {'m.part': '*secret*'}}");
    queries.add("{query_string: {query: 'm.part:secret*'}}");
    for (String kind : KINDS) {
      assertShowsNoMoreThanItsTwin(kind);
      for (String query : queries) {
        List<Integer> found = node.ids("substring-" + kind, query);
        assertTrue(node.ids("keyword-" + kind, query).containsAll(found), query);
        assertTrue(found.isEmpty() || query.contains("m.part"), query);
      }
      for (String request :
          List.of(
              "{_source: false, docvalue_fields: ['m.part']}",
              "{_source: false, sort: ['m.part']}",
              "{size: 0, aggs: {a: {terms: {field: 'm.part'}}}}")) {
        assertFalse(
            shows("substring-" + kind, request) && !shows("keyword-" + kind, request), request);
      }
    }
  }

  private static boolean shows(String index, String request) {
    return node.search(index, request).body().toString().contains("secret plan");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"fls: ['~m']", "masked_fields: ['m']", "masked_fields: ['m::/secret/::xxx']"})
  void aHiddenOrMaskedFieldIsNotHighlightedThroughItsCopy(String restriction) {
    node.user = "admin";
    String index = "substring-copied" + users;
    String fields = "{m: {type: 'text', copy_to: 'all'}, all: {type: 'substring'}}";
    create(index, "", fields, fields);
    String request =
        """
        {query: {substring: {all: 'alpha'}}, _source: false,
         highlight: {fields: {m: {}, all: {}}, require_field_match: false, no_match_size: 50}}
        """;
    assertTrue(shows(index, request));
    String name = restriction.substring(0, restriction.indexOf(':'));
    restrict(name, Json.of("{" + restriction + "}").get(name));
    assertEquals(List.of(0), Json.ids(node.search(index, request).ok()));
    assertFalse(shows(index, request));
  }

  /** Without this, the other tests could pass because their requests show nothing to anyone. */
  @Test
  void anAdministratorIsShownTheText() {
    node.user = "admin";
    Set<String> hidden = showing("keyword-plain");
    hidden.removeAll(showing("substring-plain"));
    assertEquals(2, hidden.size(), () -> "only the suggester and term vectors, not " + hidden);
    assertEquals(REQUESTS.size(), showing("keyword-plain").size());
  }

  @Test
  void patternsHideWhatARuleHidesAndTheFiguresNeedTheRightToMonitor() {
    restrict("dls", Json.of("{term: {m: 'public notice'}}").toString());
    String patterns = "{size: 0, aggs: {a: {substring_patterns: {field: 'm'}}}}";
    assertEquals(
        Json.of("[{key: 'public notice', doc_count: 1}]"),
        node.search("substring-plain", patterns).ok().at("/aggregations/a/buckets"));
    String stats = "/_plugins/_infix/stats/substring-plain";
    assertEquals(403, node.sendText("GET", stats, "").join().status());

    node.user = "admin";
    node.put(
        "/_plugins/_security/api/roles/monitor",
        "{index_permissions: [{index_patterns: ['substring-*'], allowed_actions: ['indices_monitor']}]}");
    node.put(
        "/_plugins/_security/api/internalusers/monitor",
        Map.of("password", node.password, "opendistro_security_roles", List.of("monitor")));
    node.user = "monitor";
    assertEquals(
        2, node.get(stats).at("/indices/substring-plain/fields/m/documents_in_trees").asInt());
  }
}
