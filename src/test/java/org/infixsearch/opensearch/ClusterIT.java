package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a shard is copied or moved, it has its trees and gives the same answers. */
class ClusterIT {
  private static final Cluster CLUSTER = Cluster.get();
  private static final Node FIRST = CLUSTER.first;
  private static final Node SECOND = CLUSTER.second;
  private static final int SHARDS = 3;
  private static final int DOCUMENTS = 180;

  private final Twins twins = new Twins(Cluster.SEED);
  private final List<String> requests = new ArrayList<>();

  private void fill(String index, String settings) {
    Twins.create(FIRST, index, "{number_of_shards: %d, %s}".formatted(SHARDS, settings));
    FIRST.awaitGreen(index);
    for (int id = 0; id < DOCUMENTS; id += DOCUMENTS / 3) {
      FIRST.index(index, id, twins.documents(DOCUMENTS / 3));
    }
    Twins.QUERY_KINDS.forEach(kind -> requests.add(Twins.allHits(twins.query(kind))));
    requests.add("{sort: ['TWIN.plain', 'n'], size: 50, _source: false}");
    requests.add(
        """
        {size: 0, aggs: {a: {terms: {field: 'TWIN.folded', size: 1000}}, b: {cardinality: {field: 'TWIN.plain'}},
          c: {composite: {sources: [{v: {terms: {field: 'TWIN.capped'}}}]}}}}
        """);
  }

  /** Asks the node that does not hold the shards, so that everything crosses the wire. */
  private List<JsonNode> answersOf(Node holder, String index) {
    Node asked = holder == FIRST ? SECOND : FIRST;
    String path =
        "/" + index + "/_search?request_cache=false&preference=_only_nodes:" + holder.name;
    List<JsonNode> answers = new ArrayList<>();
    for (String request : requests) {
      JsonNode answer = Twins.assertSameAnswer(asked, path, request);
      answers.add(Json.of(answer.toString().replace("\"" + index + "\"", "\"index\"")));
    }

    String substring =
        "{substring: {'sub.plain': {value: 'aB', case_insensitive: true, _name: 'x', boost: 2}}}";
    String wildcard =
        "{wildcard: {'key.plain': {value: '*aB*', case_insensitive: true, _name: 'x', boost: 2}}}";
    String request =
        "{query: %s, sort: ['_score', 'n'], size: 1000, _source: false, profile: true}";
    JsonNode found = asked.post(path, request.formatted(substring));
    assertFalse(Json.ids(found).isEmpty());
    assertEquals(asked.post(path, request.formatted(wildcard)).get("hits"), found.get("hits"));
    assertEquals(Collections.nCopies(SHARDS, "suffix trees"), Node.answeredBy(found));
    return answers;
  }

  private List<JsonNode> substringAnswersOf(String index) {
    String path = "/" + index + "/_search?request_cache=false&preference=_only_nodes:" + FIRST.name;
    return requests.stream().map(request -> Twins.answer(SECOND, path, request, "sub")).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"document", "segment"})
  void replicasAnswerAsTheirPrimaries(String replication) throws Exception {
    String index = replication + "-replicated";
    fill(
        index,
        "number_of_replicas: 1, 'replication.type': '%s', 'routing.allocation.include._name': '*'"
            .formatted(replication.toUpperCase(Locale.ROOT)));
    for (Node node : List.of(FIRST, SECOND)) {
      String count = "/" + index + "/_count?preference=_only_nodes:" + node.name;
      Node.await("replication", () -> FIRST.get(count).get("count").asInt() == DOCUMENTS);
    }
    assertEquals(answersOf(FIRST, index), answersOf(SECOND, index));
    FIRST.delete("/" + index);
  }

  @Test
  void relocatedShardsAnswerAsBeforeAndGoOnWritingTrees() throws Exception {
    fill("moved", "number_of_replicas: 0");
    List<JsonNode> before = answersOf(FIRST, "moved");
    FIRST.put("/moved/_settings", "{'routing.allocation.include._name': 'second'}");
    awaitAllOnSecond("moved");
    assertEquals(before, answersOf(SECOND, "moved"));

    FIRST.index("moved", DOCUMENTS, twins.documents(30));
    answersOf(SECOND, "moved");
    FIRST.delete("/moved");
  }

  private static void awaitAllOnSecond(String index) throws Exception {
    Node.await(
        "relocation",
        () ->
            Set.copyOf(FIRST.get("/_cat/shards/" + index + "?format=json").findValuesAsText("node"))
                .equals(Set.of("second")));
    FIRST.awaitGreen(index);
    FIRST.post("/" + index + "/_refresh");
  }

  @Test
  void aRestoredSnapshotAnswersAsTheOriginalAndGoesOnWritingTrees() {
    fill("saved", "number_of_replicas: 0");
    FIRST.put(
        "/_snapshot/disk",
        Map.of("type", "fs", "settings", Map.of("location", CLUSTER.snapshots.toString())));
    FIRST.put("/_snapshot/disk/one?wait_for_completion=true", "{indices: 'saved'}");
    FIRST.post(
        "/_snapshot/disk/one/_restore?wait_for_completion=true",
        "{rename_pattern: 'saved', rename_replacement: 'restored', index_settings: {'index.routing.allocation.include._name': 'second'}}");
    FIRST.awaitGreen("restored");
    assertEquals(answersOf(FIRST, "saved"), answersOf(SECOND, "restored"));

    FIRST.index("restored", DOCUMENTS, twins.documents(30));
    answersOf(SECOND, "restored");
    FIRST.delete("/saved,restored");
  }

  @Test
  void concurrentSegmentSearchAnswersAsSequentialSearch() {
    fill("sliced", "'search.concurrent_segment_search.mode': 'none'");
    answersOf(FIRST, "sliced");
    List<JsonNode> sequential = substringAnswersOf("sliced");
    FIRST.put(
        "/sliced/_settings",
        "{'search.concurrent_segment_search.mode': 'all', 'search.concurrent.max_slice_count': 3}");
    FIRST.post("/sliced/_cache/clear");
    String profiled = "{query: {substring: {'sub.plain': 'a'}}, profile: true}";
    assertEquals(
        Collections.nCopies(SHARDS, "suffix trees"),
        Node.answeredBy(FIRST.post("/sliced/_search", profiled)));
    // The keyword is not asked: up to 3.3, its case-insensitive wildcards are not thread-safe.
    assertEquals(sequential, substringAnswersOf("sliced"));
    JsonNode stats = FIRST.get("/sliced/_stats/search");
    assertTrue(stats.findValue("concurrent_avg_slice_count").asDouble() > 1, stats::toString);
  }
}
