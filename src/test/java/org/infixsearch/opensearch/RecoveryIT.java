package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.infixsearch.SubstringStats;
import org.junit.jupiter.api.Test;

/** A node that comes back has lost no document and no tree. */
class RecoveryIT {
  private static final Cluster CLUSTER = Cluster.get();
  private static final Node NODE = CLUSTER.second;
  private static final int BATCH = 100;

  private static void create(String index, String settings) {
    NODE.create(
        index,
        "{'routing.allocation.include._name': 'second', %s}".formatted(settings),
        "{f: {type: 'substring'}}");
  }

  private static List<?> batch(int firstId) {
    return IntStream.range(firstId, firstId + BATCH)
        .mapToObj(id -> Map.of("f", "request <" + id + "> was served"))
        .toList();
  }

  private static void restart(String index) throws Exception {
    CLUSTER.first.get("/_cluster/health?wait_for_nodes=1&timeout=100s");
    NODE.start();
    CLUSTER.awaitBothNodes();
    CLUSTER.first.awaitGreen(index);
    NODE.post("/" + index + "/_refresh");
  }

  private static void assertAllInTrees(String index, int atLeast) throws IOException {
    SubstringStats stats = TreesIT.statsOnDisk(NODE, index);
    assertEquals(0, stats.documentsScanned());
    assertTrue(stats.documentsInTrees() >= atLeast, stats::toString);
  }

  @Test
  void treesAreReadAndWrittenAfterARestart() throws Exception {
    create("restarted", "refresh_interval: -1");
    NODE.index("restarted", 0, batch(0));
    NODE.stop();
    restart("restarted");
    NODE.index("restarted", BATCH, batch(BATCH));

    assertEquals(List.of(77, 177), NODE.ids("restarted", "{substring: {f: '77>'}}"));
    assertAllInTrees("restarted", 2 * BATCH);
  }

  @Test
  void everyAcknowledgedDocumentIsFoundAfterSigkillDuringBulkIndexing() throws Exception {
    create("killed", "refresh_interval: '50ms', 'translog.flush_threshold_size': '100kb'");
    AtomicInteger acknowledged = new AtomicInteger();
    CompletableFuture<Void> indexing =
        CompletableFuture.runAsync(
            () -> {
              while (true) {
                int id = acknowledged.get();
                assertFalse(NODE.bulk("killed", id, batch(id)).ok().get("errors").asBoolean());
                acknowledged.addAndGet(BATCH);
              }
            });
    Node.await("indexing", () -> acknowledged.get() >= 30 * BATCH || indexing.isDone());
    NODE.kill();
    Throwable ended = assertThrows(CompletionException.class, indexing::join).getCause();
    restart("killed");

    assertInstanceOf(IOException.class, ended);
    for (int id = 0; id < acknowledged.get(); id += BATCH) {
      List<Integer> ids = IntStream.range(id, id + BATCH).boxed().toList();
      List<?> clauses =
          ids.stream().map(i -> Map.of("substring", Map.of("f", "<" + i + ">"))).toList();
      assertEquals(ids, NODE.ids("killed", Map.of("bool", Map.of("should", clauses))));
    }
    assertAllInTrees("killed", acknowledged.get());
  }
}
