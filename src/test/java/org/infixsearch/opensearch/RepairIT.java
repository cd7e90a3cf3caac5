package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/**
 * The distribution's repair tool drops no sound segment, and with the plugin drops a damaged one.
 */
@EnabledIfEnvironmentVariable(named = "INFIX_DISTRIBUTION", matches = ".+")
class RepairIT {
  private static final String QUERY = "{substring: {f: 'eedl'}}";

  /** Runs the tool, answers yes to all, and returns what it says. */
  private static String repair(Node node, String index, String classPath) throws Exception {
    String tool = node.home.resolve("bin/opensearch-shard").toString();
    ProcessBuilder builder =
        new ProcessBuilder(tool, "remove-corrupted-data", "--index", index, "--shard-id", "0");
    builder
        .environment()
        .putAll(
            Map.of(
                "OPENSEARCH_JAVA_HOME",
                System.getenv("INFIX_DISTRIBUTION") + "/lib/jvm",
                "OPENSEARCH_ADDITIONAL_CLASSPATH_DIRECTORIES",
                classPath));
    Process process = builder.redirectErrorStream(true).start();
    try (OutputStream answers = process.getOutputStream()) {
      answers.write("y\n".getBytes(StandardCharsets.UTF_8));
    }
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return said;
  }

  private static void damage(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 1] ^= 1;
    Files.write(file, bytes);
  }

  @Test
  void withoutThePluginItStopsAndWithItItRepairs() throws Exception {
    try (LoneNode lone = new LoneNode("repair")) {
      Node node = lone.start();
      for (Map.Entry<String, String> index :
          Map.of("sound", "best_compression", "damaged", "default").entrySet()) {
        node.create(
            index.getKey(),
            "{number_of_replicas: 0, refresh_interval: -1, codec: '%s'}"
                .formatted(index.getValue()),
            "{f: {type: 'substring'}}");
        node.index(index.getKey(), 0, Collections.nCopies(10, "{f: 'needle'}"));
        node.index(index.getKey(), 10, Collections.nCopies(20, "{f: 'needle'}"));
      }
      node.post("/_flush");
      String uuid = node.get("/damaged/_settings").findValue("uuid").asText();
      String nodeId = node.get("/_nodes").get("nodes").fieldNames().next();
      node.stop();
      damage(node.home.resolve("data/nodes/0/indices/" + uuid + "/0/index/_0.cfs"));

      for (String index : List.of("sound", "damaged")) {
        String said = repair(node, index, "");
        assertTrue(said.contains("with name 'InfixLucene"), said);
        assertFalse(said.contains("Continue and remove"), said);
      }
      String said = repair(node, "sound", "plugins/infix");
      assertTrue(said.contains("does not seem to be corrupted"), said);
      said = repair(node, "damaged", "plugins/infix");
      assertTrue(said.contains("10 documents will be lost"), said);

      node.start();
      String allocate =
          "{commands: [{allocate_stale_primary: {index: 'damaged', shard: 0, node: '%s', accept_data_loss: true}}]}"
              .formatted(nodeId);
      Node.await(
          "the shard", () -> node.send("POST", "/_cluster/reroute", allocate).status() == 200);
      node.awaitGreen("sound,damaged");
      assertEquals(30, node.ids("sound", QUERY).size());
      assertEquals(20, node.ids("damaged", QUERY).size());
      assertEquals(List.of("suffix trees"), node.answeredBy("damaged", QUERY));
    }
  }
}
