package org.infixsearch.opensearch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/** A node outside the shared {@link Cluster}, in a folder that is deleted when it is closed. */
final class LoneNode implements AutoCloseable {
  final Node node;
  private final Path root = Files.createTempDirectory("infix-node");

  LoneNode(String name, String... settings) throws IOException {
    // Under root the node runs as nobody.
    Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
    node = new Node(name, Files.createDirectory(root.resolve(name)), List.of(settings));
    Files.createFile(node.home.resolve(".infix-node"));
  }

  Node start() throws Exception {
    node.start();
    Node.await(
        "the node to recover",
        () ->
            // Until it is ready, the security plugin answers in plain text.
            node.sendText("GET", "/_cluster/health?wait_for_status=yellow", "")
                .handle((response, notJson) -> response != null && response.status() == 200)
                .join());
    return node;
  }

  @Override
  public void close() throws IOException, InterruptedException {
    node.kill();
    IOUtils.rm(root);
  }
}
