package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Runs in a build for OpenSearch 2, and moves its node's data to the default build. */
@EnabledIfSystemProperty(named = "opensearch.version", matches = "2\\..*")
class UpgradeIT {
  private final Twins twins = new Twins(Cluster.SEED);

  @Test
  void anIndexOpensWithItsTreesOnTheNewestVersion() throws Exception {
    try (LoneNode lone = new LoneNode("upgrade")) {
      Node node = lone.start();
      Twins.create(node, "twins", "{number_of_replicas: 0}");
      node.index("twins", 0, twins.documents(150));
      node.index("twins", 150, twins.documents(150));
      node.post("/twins/_flush");
      assertAnswersFromTrees(node, "2.", 300);
      node.stop();

      node.version = null;
      lone.start().awaitGreen("twins");
      assertEquals(
          Set.of("9"),
          Set.copyOf(
              node.get("/twins/_segments").findValuesAsText("version").stream()
                  .map(version -> version.substring(0, version.indexOf('.')))
                  .toList()));
      assertAnswersFromTrees(node, "3.", 300);

      node.index("twins", 300, twins.documents(100));
      node.post("/twins/_forcemerge?max_num_segments=1");
      node.post("/twins/_refresh");
      assertAnswersFromTrees(node, "3.", 400);
    }
  }

  private void assertAnswersFromTrees(Node node, String major, int documents) {
    assertEquals(major, node.get("/").at("/version/number").asText().substring(0, 2));
    assertEquals(documents, node.ids("twins", "{match_all: {}}").size());
    assertEquals(
        List.of("suffix trees"), node.answeredBy("twins", "{substring: {'sub.plain': 'ab'}}"));
    for (int round = 0; round < 60; round++) {
      Twins.assertSameAnswer(node, "/twins/_search", Twins.allHits(twins.query()));
    }
  }
}
