package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;

/**
 * A real OpenSearch process, started by the script that users run, and a client for it. Request
 * bodies are anything that {@link Json#of} takes.
 */
final class Node {
  record Response(int status, JsonNode body, List<String> warnings) {
    JsonNode ok() {
      assertTrue(status < 300, body::toString);
      assertEquals(0, body.at("/_shards/failed").asInt(), body::toString);
      return body;
    }

    void assertRefused(String reason) {
      assertEquals(400, status, body::toString);
      assertTrue(body.toString().contains(reason), body::toString);
    }
  }

  private static final String SCRIPT =
      System.getProperty("infix.nodeScript", "examples/opensearch/node.sh");
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  final String name;
  final Path home;
  final Path log;
  private final List<String> settings;

  /** The version of OpenSearch at the next start, or null for that of the default build. */
  String version = System.getProperty("opensearch.version");

  /**
   * If set before the node starts, it has the security plugin, and all users have this password.
   */
  String password;

  /** Who sends the requests to a node with the security plugin. */
  String user = "admin";

  private Process process;
  private String address;

  Node(String name, Path home, List<String> settings) {
    this.name = name;
    this.home = home;
    this.log = Path.of("target", "opensearch-" + name + ".log");
    this.settings = settings;
  }

  void start() throws Exception {
    List<String> command = new ArrayList<>(List.of(SCRIPT));
    command.addAll(List.of("--dir", home.toString(), "--port", "0", "--heap", "768m"));
    command.addAll(List.of("-E", "node.name=" + name));
    if (version != null) {
      command.addAll(List.of("--opensearch", version));
    }
    settings.forEach(setting -> command.addAll(List.of("-E", setting)));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.redirectOutput(
        process == null ? Redirect.to(log.toFile()) : Redirect.appendTo(log.toFile()));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -ea:org.infixsearch...");
    if (password != null) {
      builder.environment().put("INFIX_ADMIN_PASSWORD", password);
    }
    Files.deleteIfExists(home.resolve("logs/http.ports"));
    process = builder.start();
    await(
        name + " to start",
        () -> {
          assertTrue(process.isAlive(), () -> name + " did not start; see " + log);
          return Files.exists(home.resolve("logs/http.ports"));
        });
    address = boundAddress("http");
  }

  /** The host and port of "http" or "transport". */
  String boundAddress(String protocol) throws IOException {
    return Files.readAllLines(home.resolve("logs/" + protocol + ".ports")).getFirst();
  }

  void stop() throws InterruptedException {
    process.destroy();
    process.waitFor();
  }

  /** Sends SIGKILL. */
  void kill() throws InterruptedException {
    if (process != null) {
      process.destroyForcibly().waitFor();
    }
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      assertTrue(System.nanoTime() < deadline, "gave up waiting for " + what);
      Thread.sleep(50);
    }
  }

  CompletableFuture<Response> sendText(String method, String path, String body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://" + address + path))
            .timeout(PATIENCE)
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    if (password != null) {
      byte[] credentials = (user + ":" + password).getBytes(StandardCharsets.UTF_8);
      request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
    }
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
        .thenApply(
            r -> new Response(r.statusCode(), Json.of(r.body()), r.headers().allValues("Warning")));
  }

  Response send(String method, String path, Object body) {
    return sendText(method, path, Json.of(body).toString()).join();
  }

  JsonNode get(String path) {
    return sendText("GET", path, "").join().ok();
  }

  JsonNode post(String path) {
    return sendText("POST", path, "").join().ok();
  }

  JsonNode post(String path, Object body) {
    return send("POST", path, body).ok();
  }

  JsonNode put(String path, Object body) {
    return send("PUT", path, body).ok();
  }

  void delete(String path) {
    sendText("DELETE", path, "").join().ok();
  }

  /** Creates an index with one copy of one shard, unless the settings say otherwise. */
  void create(String index, Object settings, Object properties) {
    put(
        "/" + index,
        Map.of(
            "settings", Json.of(settings), "mappings", Map.of("properties", Json.of(properties))));
  }

  Response bulk(String index, int firstId, List<?> documents) {
    StringBuilder lines = new StringBuilder();
    int id = firstId;
    for (Object document : documents) {
      lines.append("{\"create\":{\"_id\":\"").append(id++).append("\"}}\n");
      lines.append(Json.of(document)).append('\n');
    }
    return sendText("POST", "/" + index + "/_bulk", lines.toString()).join();
  }

  /** Adds documents, numbered from {@code firstId}, and makes them searchable. */
  void index(String index, int firstId, List<?> documents) {
    JsonNode result = bulk(index, firstId, documents).ok();
    assertFalse(result.get("errors").asBoolean(), () -> result.findValue("error").toString());
    post("/" + index + "/_refresh");
  }

  Response search(String index, Object body) {
    return send("POST", "/" + index + "/_search", body);
  }

  /** The ids of all hits, in ascending order. */
  List<Integer> ids(String index, Object query) {
    Object body = Map.of("query", Json.of(query), "size", 10_000, "_source", false);
    return Json.ids(search(index, body).ok()).stream().sorted().toList();
  }

  /** What the profile says that the query was answered by, for each shard. */
  List<String> answeredBy(String index, Object query) {
    return answeredBy(search(index, Map.of("query", Json.of(query), "profile", true)).ok());
  }

  static List<String> answeredBy(JsonNode result) {
    List<String> ways = new ArrayList<>();
    for (JsonNode shard : result.at("/profile/shards")) {
      shard.findValuesAsText("description").stream()
          .filter(description -> description.contains("[answered by "))
          .map(description -> description.replaceFirst("(?s).*\\[answered by (.*)]", "$1"))
          .distinct()
          .forEach(ways::add);
    }
    return ways;
  }

  void awaitGreen(String index) {
    get(
        "/_cluster/health/"
            + index
            + "?wait_for_status=green&wait_for_no_relocating_shards=true&wait_for_events=languid&timeout=100s");
  }

  String logText() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
