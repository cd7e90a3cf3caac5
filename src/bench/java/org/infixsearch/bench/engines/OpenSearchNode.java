package org.infixsearch.bench.engines;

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
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.bench.results.BenchmarkException;

/** A node with the plugin, on a free port of 127.0.0.1 and in a temporary folder. */
public final class OpenSearchNode implements Closeable {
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
  private final Path home;
  private final Process process;
  private final int port;

  public OpenSearchNode(Path checkout, String heap, List<String> jvmFlags, Path log)
      throws IOException, InterruptedException {
    home = Files.createTempDirectory("infix-benchmark-node");
    String script = checkout.resolve("examples/opensearch/node.sh").toString();
    ProcessBuilder builder =
        new ProcessBuilder(script, "--dir", home.toString(), "--port", "0", "--heap", heap);
    builder.environment().put("JAVA_OPTS", String.join(" ", jvmFlags));
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    try {
      port = awaitPort(log);
      send("GET", "/_cluster/health?wait_for_status=green&cluster_manager_timeout=60s", "");
    } catch (IOException | InterruptedException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private int awaitPort(Path log) throws IOException, InterruptedException {
    Path ports = home.resolve("logs/http.ports");
    Instant deadline = Instant.now().plus(START_TIMEOUT);
    while (Files.notExists(ports)) {
      if (process.waitFor(100, TimeUnit.MILLISECONDS) || Instant.now().isAfter(deadline)) {
        throw new BenchmarkException("the node did not start:\n" + Files.readString(log).strip());
      }
    }
    String address = Files.readAllLines(ports).getFirst();
    return Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
  }

  /** Returns the body of the reply, which must be a success. */
  public String send(String method, String path, String json) throws IOException {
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
      Thread.currentThread().interrupt();
      throw (IOException) new InterruptedIOException(path).initCause(e);
    }
  }

  /** Returns the node's statistic of this name, from a group such as {@code process}. */
  public long statistic(String group, String name) throws IOException {
    return sum(send("GET", "/_nodes/stats/" + group, ""), name);
  }

  /** Returns the Lucene folder of every shard on the node. */
  public List<Path> shardFolders() throws IOException {
    try (Stream<Path> paths = Files.walk(home.resolve("data/nodes/0/indices"), 3)) {
      return paths.filter(path -> path.endsWith("index")).toList();
    }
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
  public void close() throws IOException {
    client.shutdownNow();
    process.destroyForcibly().onExit().join();
    IOUtils.rm(home);
  }
}
