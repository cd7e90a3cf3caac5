package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Timeouts and cancellation. The index is read through a slow reader that fails the search if it
 * gets to the last document, and is too small for OpenSearch's own checks between batches of hits.
 */
class InterruptionIT {
  private static final Node NODE = Cluster.get().first;
  private static final int DOCUMENTS = 4_000;
  private static final String QUERY = "{regexp: {f: '.*e[a-z]*e'}}";

  @BeforeAll
  static void index() {
    Cluster.get().setReader("plain");
    NODE.create(
        "slow", "{'neighbour.wrapped': true}", "{f: {type: 'substring'}, k: {type: 'keyword'}}");
    NODE.index("slow", 0, Collections.nCopies(DOCUMENTS, "{f: 'needle', k: 'k'}"));
    NODE.post("/slow/_forcemerge?max_num_segments=1");
    NODE.post("/slow/_refresh");
  }

  /** Repeats a request until the query cache wants its filters, so that the next run fills it. */
  private static void startSlowWithEmptyCaches(String request) {
    Cluster.get().setReader("plain");
    for (int use = 0; use < 5; use++) {
      NODE.post("/slow/_search?request_cache=false&timeout=1m", request);
    }
    NODE.post("/slow/_cache/clear");
    Cluster.get().setReader("slow");
  }

  private static CompletableFuture<Node.Response> send(String request) {
    return NODE.sendText("POST", "/slow/_search?request_cache=true", Json.of(request).toString());
  }

  /** The same request again, now fast enough: a cached part of an answer would show. */
  private static void assertWholeAnswer(String request, String count) {
    Cluster.get().setReader("plain");
    JsonNode result = send(request).join().ok();
    assertFalse(result.get("timed_out").asBoolean());
    assertEquals(DOCUMENTS, result.at(count).asInt());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "query: QUERY",
        "size: 0, query: QUERY",
        "query: {bool: {filter: QUERY}}",
        "size: 0, query: {bool: {filter: [{term: {k: 'k'}}, QUERY]}}",
        "query: {fuzzy: {f: 'neddle'}}",
        "post_filter: QUERY",
        "size: 0, aggs: {a: {filter: QUERY}}",
        "size: 0, aggs: {a: {substring_terms: {field: 'f', after: 'ne'}}}"
      })
  void aTimeoutIsReportedAndLeavesNothingInTheCaches(String body) {
    String request = "{timeout: '500ms', %s}".formatted(body.replace("QUERY", QUERY));
    String count = body.contains("aggs") ? "/aggregations/a/doc_count" : "/hits/total/value";
    count = body.contains("substring_terms") ? "/aggregations/a/buckets/0/doc_count" : count;
    startSlowWithEmptyCaches(request);
    JsonNode result = send(request).join().ok();
    assertTrue(result.get("timed_out").asBoolean(), result::toString);
    assertTrue(result.at(count).asInt() < DOCUMENTS);
    assertWholeAnswer(request, count);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{query: QUERY}",
        "{size: 0, query: {bool: {filter: QUERY}}}",
        "{size: 0, aggs: {a: {substring_terms: {field: 'f', after: 'ne'}}}}"
      })
  void cancellingStopsTheWorkAndLeavesNothingInTheCaches(String body) throws Exception {
    String request = body.replace("QUERY", QUERY);
    startSlowWithEmptyCaches(request);
    CompletableFuture<Node.Response> running = send(request);
    // Cancelling only the shard's task leaves it to the query to say what happened.
    String tasks = "actions=*phase/query*";
    Node.await(
        "the search to be under way",
        () -> NODE.get("/_tasks?" + tasks).findPath("running_time_in_nanos").asLong() > 300e6);
    NODE.post("/_tasks/_cancel?" + tasks);

    JsonNode failure = running.join().body();
    assertEquals(
        "task_cancelled_exception",
        failure.at("/error/root_cause/0/type").asText(),
        failure::toString);
    assertWholeAnswer(request, "/hits/total/value");
  }

  @Test
  void aFilterIsCachedEvenUnderATimeout() {
    String request = "{timeout: '1m', query: {bool: {filter: %s}}}".formatted(QUERY);
    startSlowWithEmptyCaches(request);
    assertWholeAnswer(request, "/hits/total/value");
    Cluster.get().setReader("slow");
    assertEquals(DOCUMENTS, NODE.search("slow", request).ok().at("/hits/total/value").asInt());
  }
}
