package org.infixsearch.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example scripts and the manual's requests do what they say. */
class WalkThroughIT {
  private static String run(int status, String... command) throws Exception {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(status, process.waitFor(), output);
    return output;
  }

  @Test
  void theWalkThroughFindsAndHighlightsAndCanBeRepeated() throws Exception {
    String url = "http://" + Cluster.get().first.boundAddress("http");
    for (int round = 0; round < 2; round++) {
      String output = run(0, "examples/opensearch/walk-through.sh", url);
      for (String expected :
          List.of(
              "connec<em>tion re</em>set by peer",
              "cannot delete <em>C:\\\\tmp\\\\*</em>",
              "<em>Timeout</em> after 30 s",
              "<em>10.0.0.7:9300</em>",
              "[answered by suffix trees]")) {
        assertTrue(output.contains(expected), expected + " is not in " + output);
      }
    }
  }

  /** A request of the manual, as its method and path, and the node's answer. */
  private record Exchange(String request, JsonNode response) {}

  /** Sends the requests of a page in order, each of which must succeed. */
  private static List<Exchange> follow(String page) throws IOException {
    Matcher request =
        Pattern.compile(
                "(?ms)^(PUT|POST|GET|DELETE) (/\\S*)\n(.*?)(?=^(?:PUT|POST|GET|DELETE|```))")
            .matcher(Files.readString(Path.of(page)));
    List<Exchange> exchanges = new ArrayList<>();
    while (request.find()) {
      Node.Response response =
          Cluster.get()
              .first
              .sendText(request.group(1), request.group(2), request.group(3).strip())
              .join();
      exchanges.add(new Exchange(request.group(1) + " " + request.group(2), response.ok()));
    }
    return exchanges;
  }

  /** Returns the answers to the requests that contain a text. There must be at least one. */
  private static List<JsonNode> answers(List<Exchange> exchanges, String text) {
    List<JsonNode> answers =
        exchanges.stream()
            .filter(exchange -> exchange.request().contains(text))
            .map(Exchange::response)
            .toList();
    assertFalse(answers.isEmpty(), "the page has no request with " + text);
    return answers;
  }

  @ParameterizedTest
  @CsvSource({
    "README.md, Connec<em>tion res</em>et by peer",
    "docs/opensearch.md, connec<em>tion re</em>set",
  })
  void everySearchOfAPageFindsItsOneDocument(String page, String highlight) throws IOException {
    List<JsonNode> searches = answers(follow(page), "/_search");
    for (JsonNode search : searches) {
      assertEquals(1, search.at("/hits/hits").size(), search::toString);
    }
    assertTrue(searches.toString().contains(highlight), searches::toString);
  }

  @Test
  void theOperatorsStepsMoveEveryDocumentIntoTrees() throws IOException {
    Node node = Cluster.get().first;
    JsonNode settings = node.get("/_cluster/settings");
    List<Exchange> steps = follow("docs/operations.md");

    assertEquals(
        2,
        Collections.frequency(
            answers(steps, "/_cat/plugins").getFirst().findValuesAsText("component"), "infix"));
    assertEquals(2, answers(steps, "/web-logs/_search").getFirst().at("/hits/hits").size());
    assertEquals(
        List.of(1, 2),
        answers(steps, "/_plugins/_infix/stats/web-logs").stream()
            .map(stats -> stats.findValue("documents_in_trees").asInt())
            .toList());
    assertEquals(2, answers(steps, "/breaker").getFirst().findValues("infix_build").size());
    assertEquals(2, node.get("/web-logs/_count").get("count").asInt());
    assertEquals(List.of(1), node.ids("audit", "{match: {message: 'SWORD'}}"));
    assertEquals(settings, node.get("/_cluster/settings"));

    node.delete("/_data_stream/web-logs");
  }

  @Test
  void theNodeScriptLeavesOtherPeoplesFoldersAlone(@TempDir Path folder) throws Exception {
    Path precious = Files.createDirectories(folder.resolve("lib/precious"));
    String output =
        run(2, "examples/opensearch/node.sh", "--dir", folder.toString(), "--port", "0");
    assertTrue(output.contains("is not empty"), output);
    assertTrue(Files.exists(precious));
  }
}
