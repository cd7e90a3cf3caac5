package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The plugin's main paths on one node: the quick test of a build for another OpenSearch. */
class ShortIT {
  @Test
  void aNodeWritesTreesAndAnswersAsForAKeyword() throws Exception {
    try (LoneNode lone = new LoneNode("short")) {
      Node node = lone.start();
      Twins twins = new Twins(Cluster.SEED);
      Twins.create(node, "twins", "{number_of_replicas: 0}");
      for (int id = 0; id < 300; id += 100) {
        node.index("twins", id, twins.documents(100));
      }
      node.post("/twins/_forcemerge?max_num_segments=1");
      node.post("/twins/_refresh");
      assertEquals(
          List.of("suffix trees"), node.answeredBy("twins", "{substring: {'sub.plain': 'ab'}}"));
      for (int round = 0; round < 200; round++) {
        Twins.assertSameAnswer(node, "/twins/_search", Twins.allHits(twins.query()));
      }
    }
  }
}
