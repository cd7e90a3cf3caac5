package org.infixsearch.bench.node;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.infixsearch.bench.corpus.BenchmarkException;

/** A node with the plugin, on a free port of 127.0.0.1. Its data stays in its home folder. */
final class OpenSearchNode implements Closeable {
  private static final JsonFactory JSON = new JsonFactory();

  /** Long, because the first start fetches OpenSearch. */
  private static final Duration START_TIMEOUT = Duration.ofMinutes(10);

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          // Handing each reply to another thread would add to every time.
          .executor(Runnable::run)
          .build();
  private final Process process;
  private final int port;

  /** Starts a node with the plugin that a checkout has built. */
  OpenSearchNode(Path checkout, Path home, String heap, List<String> jvmFlags) throws IOException {
    Path log = Files.createDirectories(home).resolveSibling("node.log");
    Path ports = home.resolve("logs/http.ports");
    Files.deleteIfExists(ports);
    String script = checkout.resolve("examples/opensearch/node.sh").toString();
    ProcessBuilder builder =
        new ProcessBuilder(script, "--dir", home.toString(), "--port", "0", "--heap", heap);
    builder.environment().put("JAVA_OPTS", String.join(" ", jvmFlags));
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    try {
      port = awaitPort(ports, log);
      send(
          "GET",
          "/_cluster/health?wait_for_status=green&cluster_manager_timeout=60s&timeout=120s",
          "");
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private int awaitPort(Path ports, Path log) throws IOException {
    Instant deadline = Instant.now().plus(START_TIMEOUT);
    while (Files.notExists(ports)) {
      if (!process.isAlive() || Instant.now().isAfter(deadline)) {
        throw new BenchmarkException("the node did not start:\n" + Files.readString(log).strip());
      }
      pause(Duration.ofMillis(100));
    }
    String address = Files.readAllLines(ports).getFirst();
    return Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
  }

  /** Returns the body of the reply, which must be a success. */
  String send(String method, String path, String json) throws IOException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(json))
            .build();
    try {
      HttpResponse<String> reply = client.send(request, HttpResponse.BodyHandlers.ofString());
      if (reply.statusCode() / 100 != 2) {
        throw new BenchmarkException(method + " " + path + " failed: " + reply.body());
      }
      return reply.body();
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  /** Returns the node's statistic of this name, from a group such as {@code process}. */
  long statistic(String group, String name) throws IOException {
    return sum(send("GET", "/_nodes/stats/" + group, ""), name);
  }

  static void pause(Duration time) throws IOException {
    try {
      Thread.sleep(time);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  private static IOException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return (IOException) new InterruptedIOException().initCause(cause);
  }

  /** Adds up the whole numbers of the given name, wherever they are in a reply. */
  static long sum(String json, String name) throws IOException {
    long sum = 0;
    try (JsonParser parser = JSON.createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_NUMBER_INT && name.equals(parser.currentName())) {
          sum += parser.getLongValue();
        }
      }
    }
    return sum;
  }

  @Override
  public void close() {
    client.shutdownNow();
    process.destroy();
    process.onExit().join();
  }
}
