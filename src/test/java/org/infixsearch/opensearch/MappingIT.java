package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.infixsearch.SubstringField;
import org.junit.jupiter.api.Test;

class MappingIT {
  private static final Node NODE = Cluster.get().first;

  @Test
  void parametersSurviveAndOnlyIgnoreAboveAndMetaCanChange() {
    String field =
        "{f: {type: 'substring', normalizer: 'lowercase', null_value: 'none', ignore_above: %s,"
            + " doc_values: false, meta: {unit: '%s'}}}";
    NODE.create("parameters", "{}", field.formatted(9, "a"));
    NODE.put("/parameters/_mapping", "{properties: %s}".formatted(field.formatted(7, "b")));
    assertEquals(
        Json.of(field.formatted(7, "b")),
        NODE.get("/parameters/_mapping").at("/parameters/mappings/properties"));
    NODE.send("PUT", "/parameters/_mapping", "{properties: {f: {type: 'substring'}}}")
        .assertRefused("Cannot update parameter [normalizer]");

    NODE.index("parameters", 0, List.of("{f: 'Zed'}", "{f: null}", "{f: 'too long'}"));
    assertEquals(List.of(1, 0, 2), Json.ids(NODE.search("parameters", "{sort: ['f']}").ok()));
  }

  @Test
  void badMappingsAreRefused() {
    Map.of(
            "{f: {type: 'substring', normalizer: 'nope'}}", "normalizer [nope] not found",
            "{f: {type: 'substring', norms: true}}", "unknown parameter [norms]",
            "{p: {type: 'nested', include_in_root: true, properties: {f: {type: 'substring'}}}}",
                "use [copy_to]")
        .forEach(
            (properties, reason) ->
                NODE.send("PUT", "/bad", "{mappings: {properties: %s}}".formatted(properties))
                    .assertRefused(reason));
  }

  @Test
  void multiFieldsCopiesAndAliasesAreSearchable() {
    NODE.create(
        "copies",
        "{}",
        """
        {text: {type: 'text', copy_to: 'all', fields: {sub: {type: 'substring'}}},
         f: {type: 'substring', copy_to: 'all', fields: {words: {type: 'text'}}},
         parts: {type: 'nested', properties: {f: {type: 'substring', copy_to: 'all'}}},
         all: {type: 'substring'},
         alias: {type: 'alias', path: 'f'}}
        """);
    NODE.index(
        "copies",
        0,
        List.of(
            "{text: 'one two', f: ['three four', 'five'], parts: [{f: 'six'}, {f: 'seven'}]}",
            "{f: 'other'}"));
    for (String query :
        List.of(
            "{substring: {'text.sub': 'e t'}}",
            "{substring: {alias: 'e f'}}",
            "{match: {'f.words': 'four'}}",
            "{bool: {filter: [{substring: {all: 'e t'}}, {term: {all: 'five'}}, {term: {all: 'six'}}, {term: {all: 'seven'}}]}}")) {
      assertEquals(List.of(0), NODE.ids("copies", query), query);
    }
    assertEquals(List.of(), NODE.ids("copies", "{wildcard: {f: '*four*five*'}}"));
  }

  @Test
  void anObjectIsNoValue() {
    NODE.create("objects", "{}", "{f: {type: 'substring'}}");
    NODE.send("PUT", "/objects/_doc/0", "{f: {a: 1}}").assertRefused("failed to parse field [f]");
  }

  @Test
  void valuesMayBeLongerThanATerm() {
    String value = "é".repeat(40_000) + "needle";
    NODE.create("long", "{}", "{f: {type: 'substring'}}");
    NODE.index("long", 0, List.of(Map.of("f", value), Map.of("f", value + "s")));

    assertEquals(List.of(0, 1), NODE.ids("long", "{wildcard: {f: '*éneed*'}}"));
    assertEquals(List.of(0), NODE.ids("long", Map.of("term", Map.of("f", value))));
    assertEquals(List.of(0), NODE.ids("long", Map.of("match", Map.of("f", value))));
    JsonNode result =
        NODE.search(
                "long",
                """
                {query: {substring: {f: 'needle'}}, sort: [{f: 'desc'}], aggs: {a: {terms: {field: 'f'}}},
                 highlight: {fields: {f: {fragment_size: 8}}}}
                """)
            .ok();
    assertEquals(List.of(1, 0), Json.ids(result));
    assertEquals(value, result.at("/aggregations/a/buckets/0/key").asText());
    assertEquals("é<em>needle</em>s", result.at("/hits/hits/0/highlight/f/0").asText());
  }

  @Test
  void aDocumentOverTheLimitFailsAlone() {
    String half = "x".repeat(SubstringField.MAX_BYTES / 2);
    NODE.create("limit", "{}", "{f: {type: 'substring'}}");
    JsonNode items =
        NODE.bulk(
                "limit",
                0,
                List.of(
                    "{f: 'ax'}",
                    Map.of("f", List.of(half, half, "é")),
                    "{f: 'bx'}",
                    Map.of("f", List.of(half, half))))
            .ok()
            .get("items");

    assertEquals(List.of("201", "400", "201", "201"), items.findValuesAsText("status"));
    String error = items.findValue("error").toString();
    assertTrue(error.length() < 500, "the error must not quote the value");
    assertTrue(error.contains("[f] take 16777218 bytes, over the limit of 16777216"), error);
    NODE.post("/limit/_refresh");
    assertEquals(List.of(0, 2, 3), NODE.ids("limit", "{substring: {f: 'x'}}"));
    NODE.delete("/limit");
  }

  @Test
  void fieldCapsShowAKeywordSoThatOldAndNewIndicesAgree() {
    NODE.create("caps-old", "{}", "{f: {type: 'keyword'}}");
    NODE.create("caps-new", "{}", "{f: {type: 'substring'}}");
    assertEquals(
        Json.of("{keyword: {type: 'keyword', searchable: true, aggregatable: true}}"),
        NODE.get("/caps-*/_field_caps?fields=f").at("/fields/f"));

    NODE.index("caps-old", 0, List.of("{f: 'a'}", "{f: 'c'}", "{}"));
    NODE.index("caps-new", 3, List.of("{f: 'b'}", "{f: 'c'}"));
    JsonNode both =
        NODE.search("caps-*", "{sort: ['f', '_index'], aggs: {a: {terms: {field: 'f'}}}}").ok();
    assertEquals(List.of(0, 3, 4, 1, 2), Json.ids(both));
    assertEquals(Json.of("{key: 'c', doc_count: 2}"), both.at("/aggregations/a/buckets/0"));
  }

  @Test
  void sourceCanBeDerivedFromTheField() {
    assumeTrue(Cluster.isAtLeast("3.2"));
    NODE.create("derived", "{'derived_source.enabled': true}", "{f: {type: 'substring'}}");
    NODE.put("/derived/_doc/0", "{f: ['b', 'a', 'b']}");
    assertEquals(Json.of("{f: ['b', 'a', 'b']}"), NODE.get("/derived/_source/0"));
    NODE.post("/derived/_refresh");
    assertEquals(
        Json.of("{f: ['b', 'a', 'b']}"), NODE.search("derived", "{}").ok().findValue("_source"));
  }

  @Test
  void aCountOfATextWithNoWordsIsCachedForEachMatchMode() {
    NODE.create("blank", "{}", "{f: {type: 'substring'}}");
    NODE.index("blank", 0, List.of("{f: ' '}"));
    for (String mode : List.of("exact", "contains", "exact", "contains")) {
      NODE.put(
          "/blank/_mapping",
          "{properties: {f: {type: 'substring', match_mode: '%s'}}}".formatted(mode));
      JsonNode found = NODE.search("blank", "{size: 0, query: {match: {f: ' '}}}").ok();
      assertEquals(mode.equals("exact") ? 1 : 0, found.at("/hits/total/value").asInt(), mode);
    }
    assertEquals(2, NODE.get("/blank/_stats/request_cache").findValue("hit_count").asInt());
  }
}
