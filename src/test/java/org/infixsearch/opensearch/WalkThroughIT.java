package org.infixsearch.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  @Test
  void everyRequestInTheManualSucceeds() throws Exception {
    Node node = Cluster.get().first;
    Matcher request =
        Pattern.compile("(?ms)^(PUT|POST|GET) (/\\S*)\n(.*?)(?=^(?:PUT|POST|GET|```))")
            .matcher(Files.readString(Path.of("docs/opensearch.md")));
    int searches = 0;
    while (request.find()) {
      JsonNode response =
          node.sendText(request.group(1), request.group(2), request.group(3).strip()).join().ok();
      if (request.group(2).contains("_search")) {
        assertEquals(1, response.at("/hits/hits").size(), request.group());
        searches++;
      }
    }
    assertTrue(searches > 0);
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
