package org.infixsearch.opensearch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.lucene.util.IOUtils;
import org.opensearch.Version;

/**
 * The two nodes that all integration tests share. They start when first asked for and end with the
 * JVM; their logs stay in {@code target}. A new index has one shard, on the first node, and no
 * replica. Only the second node is ever restarted.
 */
final class Cluster {
  /** Seeds every random test; {@code -Dtests.seed=HEX} repeats a run. */
  static final long SEED = seed();

  private static Cluster shared;

  final Node first;
  final Node second;
  final Path snapshots;
  private final List<Node> nodes = new ArrayList<>();

  private static long seed() {
    String given = System.getProperty("tests.seed", "");
    long seed = given.isEmpty() ? System.nanoTime() : Long.parseUnsignedLong(given, 16);
    System.out.printf("OpenSearch tests: -Dtests.seed=%X%n", seed);
    return seed;
  }

  /** Tells whether the nodes are of this minor version of OpenSearch, or a later one. */
  static boolean isAtLeast(String minor) {
    return Version.CURRENT.onOrAfter(Version.fromString(minor + ".0"));
  }

  static synchronized Cluster get() {
    if (shared == null) {
      try {
        shared = new Cluster();
      } catch (Exception e) {
        throw new IllegalStateException("cannot start the cluster", e);
      }
    }
    return shared;
  }

  private Cluster() throws Exception {
    // Under root the nodes run as nobody, who may not be able to reach the checkout.
    Path root = Files.createTempDirectory("infix-cluster");
    Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> destroy(root)));
    // In the first node's home, so that it belongs to the user whom both nodes run as.
    snapshots = root.resolve("first/snapshots");

    first =
        start(
            root,
            "first",
            "cluster.initial_cluster_manager_nodes=first",
            "infix.memory_budget=20%");
    second =
        start(
            root,
            "second",
            "node.roles=data",
            "discovery.seed_hosts=" + first.boundAddress("transport"));
    awaitBothNodes();
    first.put(
        "/_template/defaults",
        """
        {index_patterns: ['*'], order: -1, settings: {
          number_of_replicas: 0, refresh_interval: -1, 'routing.allocation.include._name': 'first'}}
        """);
  }

  private Node start(Path root, String name, String... ownSettings) throws Exception {
    List<String> settings = new ArrayList<>(List.of(ownSettings));
    settings.add("discovery.type=zen");
    settings.add("path.repo=" + snapshots);
    settings.add("indices.queries.cache.all_segments=true");
    Node node = new Node(name, root.resolve(name), settings);
    installNeighbour(node.home);
    nodes.add(node);
    node.start();
    return node;
  }

  /** Changes what the {@link NeighbourPlugin} does to the readers of the indices that it wraps. */
  void setReader(String mode) {
    first.put("/_cluster/settings", Map.of("persistent", Map.of("neighbour.reader", mode)));
  }

  void awaitBothNodes() {
    first.get("/_cluster/health?wait_for_nodes=2&timeout=100s");
  }

  private static void installNeighbour(Path home) throws Exception {
    Path folder = Files.createDirectories(home.resolve("plugins/neighbour"));
    Files.createFile(home.resolve(".infix-node"));
    Files.writeString(
        folder.resolve("plugin-descriptor.properties"),
        """
        name=neighbour
        description=Stands in for other plugins
        version=1
        java.version=21
        opensearch.version=%s
        classname=%s
        """
            .formatted(Version.CURRENT, NeighbourPlugin.class.getName()));
    Path classes =
        Path.of(NeighbourPlugin.class.getResource("NeighbourPlugin.class").toURI()).getParent();
    try (JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(folder.resolve("neighbour.jar")));
        DirectoryStream<Path> files = Files.newDirectoryStream(classes, "NeighbourPlugin*.class")) {
      for (Path file : files) {
        jar.putNextEntry(new JarEntry("org/infixsearch/opensearch/" + file.getFileName()));
        Files.copy(file, jar);
      }
    }
  }

  private void destroy(Path root) {
    try {
      for (Node node : nodes) {
        node.kill();
      }
      IOUtils.rm(root);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("cannot remove " + root, e);
    }
  }
}
