package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What an operator asks: the patterns of lines, the plugin's figures, and a half-migrated stream.
 */
class IncidentIT {
  private static final Cluster CLUSTER = Cluster.get();
  private static final Node NODE = CLUSTER.first;
  private static final int LINES = 3000;

  /** With a number for each {@code %d}, and with a star for each as the pattern. */
  private static final List<String> KINDS =
      List.of("INFO sent %d bytes to %d", "ERROR lost block %d", "INFO why? took %d ms");

  @BeforeAll
  static void fill() {
    NODE.create(
        "app-logs",
        "{number_of_shards: 2, 'routing.allocation.include._name': '*'}",
        "{message: {type: 'substring'}, kind: {type: 'keyword'}, '@timestamp': {type: 'date'}}");
    NODE.awaitGreen("app-logs");
    Instant now = Instant.now();
    List<Object> documents = new ArrayList<>();
    for (int n = 0; n < LINES; n++) {
      boolean recent = n % 10 == 0;
      String kind = n % 300 == 0 ? "ERROR disk %d is full" : KINDS.get(n % 7 % 3);
      documents.add(
          Map.of(
              "message", kind.formatted(n, n * 31),
              "kind", kind.replace("?", "\\?").replace("%d", "*"),
              "@timestamp", now.minus(Duration.ofMinutes(recent ? 5 : 200)).toString()));
    }
    NODE.index("app-logs", 0, documents);
    NODE.delete("/app-logs/_doc/1?refresh=true");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aggs: {a: {AGG}}}",
        "aggs: {a: {AGG, size: 2, order: {_key: 'desc'}, exclude: '.*disk.*'}}}",
        "query: {substring: {message: '77'}}, aggs: {a: {AGG}}}",
        "aggs: {a: {AGG}, aggs: {first: {min: {field: '@timestamp'}}}}}",
        "aggs: {f: {filter: {substring: {message: 'ERROR'}}, aggs: {a: {AGG}}}}}"
      })
  void patternsAreCountedAsTermsCountsThem(String body) {
    String request = "{size: 0, " + body + "}";
    JsonNode stock = NODE.search("app-logs", request.replace("AGG", "terms: {field: 'kind'")).ok();
    for (Node asked : List.of(NODE, CLUSTER.second)) {
      JsonNode ours =
          asked
              .search("app-logs", request.replace("AGG", "substring_patterns: {field: 'message'"))
              .ok();
      assertEquals(stock.get("aggregations"), ours.get("aggregations"));
    }
  }

  /** Returns the buckets of the manual's request with this number. */
  private static JsonNode fromTheManual(int number) throws IOException {
    String page = Files.readString(Path.of("docs/patterns.md"));
    String body = page.split("POST /app-logs/_search\n", -1)[number].split("```", -1)[0];
    return NODE.sendText("POST", "/app-logs/_search", body)
        .join()
        .ok()
        .at("/aggregations/kinds/buckets");
  }

  @Test
  void aPatternFindsItsLinesAsAWildcard() throws IOException {
    JsonNode buckets = fromTheManual(1);
    assertEquals(2, buckets.size());
    for (JsonNode bucket : buckets) {
      Object query = Map.of("wildcard", Map.of("message", bucket.get("key").asText()));
      assertEquals(
          bucket.get("doc_count"),
          NODE.post("/app-logs/_count", Map.of("query", query)).get("count"));
    }
  }

  @Test
  void theRecipeFindsThePatternsThatAreNew() throws IOException {
    JsonNode buckets = fromTheManual(2);
    assertEquals(1, buckets.size(), buckets::toString);
    assertEquals("ERROR disk * is full", buckets.at("/0/key").asText());
    assertEquals(LINES / 300, buckets.at("/0/doc_count").asInt());
    String sample = buckets.at("/0/sample/hits/hits/0/_source/message").asText();
    assertTrue(sample.matches("ERROR disk \\d+ is full"), sample);
  }

  @Test
  void patternsRefuseWhatTheyCannotDo() {
    String request = "{aggs: {a: {substring_patterns: {%s}}}}";
    NODE.search("app-logs", request.formatted("field: 'kind'")).assertRefused("type [keyword]");
    NODE.search("app-logs", request.formatted("field: 'message', after: 'a'"))
        .assertRefused("[after]");
    NODE.search("app-logs", request.formatted("size: 1")).assertRefused("needs a [field]");
  }

  @Test
  void theFiguresAreSummedOverPrimaries() {
    NODE.put("/app-logs/_alias/app-alias", "{}");
    for (String target : List.of("", "/app-logs", "/app-alias", "/app-l*")) {
      JsonNode stats = CLUSTER.second.get("/_plugins/_infix/stats" + target);
      JsonNode fields = stats.at("/indices/app-logs/fields");
      assertEquals(1, fields.size(), stats::toString);
      JsonNode message = fields.get("message");
      assertTrue(message.get("trees").asInt() >= 2);
      // The deleted line counts until it is merged away.
      assertEquals(LINES - 0.5, message.get("documents_in_trees").asDouble(), 0.5);
      assertEquals(0, message.get("documents_scanned").asInt());
      assertTrue(message.get("text_bytes").asInt() > message.get("stored_text_bytes").asInt());
      assertTrue(message.get("tree_bytes").asInt() > 0);
      assertFalse(message.has("why_scanned"));
    }
    assertEquals(2, NODE.get("/_plugins/_infix/stats/app-logs").at("/_shards/total").asInt());
    assertEquals(404, NODE.sendText("GET", "/_plugins/_infix/stats/no-such", "").join().status());
  }

  @Test
  void theFiguresSayWhyDocumentsAreScanned() {
    Map<String, String> settings =
        Map.of(
            "written_without_trees", "{'infix.trees': false}",
            "waiting_for_a_merge", "{'infix.min_tree_size': '1mb'}",
            "too_long_for_a_tree", "{}");
    settings.forEach(
        (why, setting) -> {
          NODE.create(why, setting, "{m: {type: 'substring'}}");
          NODE.index(
              why, 0, List.of(Map.of("m", "x".repeat(why.startsWith("too") ? 2_000_000 : 9))));
          JsonNode stats =
              NODE.get("/_plugins/_infix/stats/" + why).at("/indices/" + why + "/fields/m");
          assertEquals(1, stats.get("documents_scanned").asInt());
          assertEquals(Json.of(Map.of(why, 1)), stats.get("why_scanned"));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"keyword", "wildcard"})
  void aHalfMigratedStreamIsSearchedWhole(String oldType) {
    String stream = "half-" + oldType;
    List<String> lines =
        List.of("Connection reset", "cannot delete C:\\tmp\\*", "why?", "whys", "C:\\tmp\\x", "é");
    for (String type : List.of(oldType, "substring")) {
      NODE.put(
          "/_index_template/" + stream,
          "{index_patterns: ['%s'], data_stream: {}, template: {mappings: {properties: {m: {type: '%s'}}}}}"
              .formatted(stream, type));
      boolean old = type.equals(oldType);
      if (!old) {
        NODE.post("/" + stream + "/_rollover");
      }
      NODE.index(
          stream,
          old ? 0 : lines.size(),
          lines.stream().map(line -> Map.of("m", line, "@timestamp", 0)).toList());
    }

    for (List<String> texts :
        List.<List<String>>of(
            List.of("tion re"),
            List.of("tmp\\*"),
            List.of("y?"),
            List.of("é", "C:\\"),
            List.of(""),
            List.of())) {
      List<Integer> expected =
          IntStream.range(0, 2 * lines.size())
              .filter(id -> texts.stream().anyMatch(lines.get(id % lines.size())::contains))
              .boxed()
              .toList();
      Object query = Map.of("substring", Map.of("m", Map.of("value", texts)));
      assertEquals(expected, NODE.ids(stream, query), texts::toString);
    }
    assertEquals(
        List.of(0, 6),
        NODE.ids(stream, "{substring: {m: {value: 'CONNECTION', case_insensitive: true}}}"));
    Object anyCase = Map.of("value", "DELETE c:\\TMP\\*", "case_insensitive", true);
    assertEquals(List.of(1, 7), NODE.ids(stream, Map.of("substring", Map.of("m", anyCase))));
    JsonNode indices = NODE.get("/_plugins/_infix/stats/" + stream).get("indices");
    assertEquals(1, indices.size());
    assertEquals(lines.size(), indices.findValue("documents_in_trees").asInt());
  }
}
