package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Trees beside the real k-NN plugin, which {@code .ci/all-versions} fetches for OpenSearch 3.5.0.
 */
@EnabledIfSystemProperty(named = "infix.knnPlugin", matches = ".+")
class VectorSearchIT {
  private static final int DOCUMENTS = 900;

  private static void installKnn(Node node) throws IOException {
    Path folder = Files.createDirectories(node.home.resolve("plugins/opensearch-knn"));
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("infix.knnPlugin")))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    // The test node has no gRPC module, to which the plugin would add its query.
    Path descriptor = folder.resolve("plugin-descriptor.properties");
    Files.writeString(descriptor, Files.readString(descriptor).replace(",transport-grpc", ""));
    emptyGrpcConverter(node, folder.resolve("opensearch-knn-3.5.0.0.jar"));
  }

  /**
   * The plugin makes its gRPC converter at start in any case, so that class gives way to an empty
   * one.
   */
  private static void emptyGrpcConverter(Node node, Path jar) throws IOException {
    String inPackage = "org.opensearch.knn.grpc.proto.request.search.query";
    String name = "KNNQueryBuilderProtoConverter";
    Path source =
        Files.createTempDirectory(node.home.getParent(), "converter").resolve(name + ".java");
    Files.writeString(source, "package %s; public class %s {}".formatted(inPackage, name));
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()));
    try (FileSystem classes = FileSystems.newFileSystem(jar)) {
      Files.copy(
          source.resolveSibling(name + ".class"),
          classes.getPath(inPackage.replace('.', '/'), name + ".class"),
          StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static String text(int id) {
    return "job " + id + (id % 7 == 3 ? " was reset by peer" : " finished");
  }

  @Test
  void aSubstringQueryFiltersAVectorSearch() throws Exception {
    try (LoneNode lone = new LoneNode("vectors")) {
      installKnn(lone.node);
      Node node = lone.start();
      node.create(
          "both",
          "{knn: true, number_of_replicas: 0}",
          "{f: {type: 'substring'}, k: {type: 'keyword'}, v: {type: 'knn_vector', dimension: 2, method: {name: 'hnsw', engine: 'lucene', space_type: 'l2'}}}");
      for (int first = 0; first < DOCUMENTS; first += 300) {
        node.index(
            "both",
            first,
            IntStream.range(first, first + 300)
                .mapToObj(id -> Map.of("f", text(id), "k", "k" + id, "v", List.of(id, 0)))
                .toList());
      }
      node.delete("/both/_doc/500?refresh");
      assertAnswers(node);

      node.post("/both/_forcemerge?max_num_segments=1");
      node.post("/both/_flush");
      assertAnswers(node);

      node.stop();
      lone.start().awaitGreen("both");
      assertAnswers(node);
    }
  }

  private static void assertAnswers(Node node) {
    node.post("/both/_refresh");
    String filter = "{substring: {f: 'reset by'}}";
    assertEquals(List.of("suffix trees"), node.answeredBy("both", filter));
    assertEquals(List.of(), node.search("both", "{query: %s}".formatted(filter)).warnings());
    assertEquals(
        List.of(486, 493, 507, 514),
        node.ids("both", "{knn: {v: {vector: [500, 0], k: 4, filter: %s}}}".formatted(filter)));
    assertEquals(List.of(499, 501), node.ids("both", "{knn: {v: {vector: [500, 0], k: 2}}}"));
    assertEquals(
        "k7",
        node.post("/both/_search", "{query: {ids: {values: ['7']}}, docvalue_fields: ['k']}")
            .at("/hits/hits/0/fields/k/0")
            .asText());
    assertEquals(7, node.get("/both/_doc/7").at("/_source/v/0").asInt());
  }
}
