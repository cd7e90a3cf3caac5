package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.infixsearch.SubstringStats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which indices get trees, and what the user is told about those that do not. */
class TreesIT {
  private static final Node NODE = Cluster.get().first;
  private static final String FIELD = "{f: {type: 'substring'}}";
  private static final String QUERY = "{substring: {f: 'eedl'}}";
  private static final List<String> DOCUMENTS = List.of("{f: 'hay'}", "{f: 'needle'}");

  private static Directory shardFiles(Node node, String index) throws IOException {
    node.post("/" + index + "/_flush");
    String uuid = node.get("/" + index + "/_settings").findValue("uuid").asText();
    Path folder = node.home.resolve("data/nodes/0/indices/" + uuid + "/0/index");
    return FSDirectory.open(folder);
  }

  /** Reads the field {@code f} of an index's first shard from the node's disk. */
  static SubstringStats statsOnDisk(Node node, String index) throws IOException {
    try (Directory directory = shardFiles(node, index);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      return SubstringStats.of(reader, "f");
    }
  }

  private static void assertAnswered(String index, String way, String warning) {
    assertEquals(List.of(way), NODE.answeredBy(index, QUERY));
    Node.Response response = NODE.search(index, "{query: %s}".formatted(QUERY));
    assertEquals(List.of(1), Json.ids(response.ok()));
    assertWarned(response, warning);
  }

  private static void assertWarned(Node.Response response, String warning) {
    List<String> warnings = response.warnings();
    assertEquals(warning == null ? 0 : 1, warnings.size(), warnings::toString);
    assertTrue(warning == null || warnings.getFirst().contains(warning), warnings::toString);
  }

  @ParameterizedTest
  @CsvSource({"default, BEST_SPEED", "best_compression, BEST_COMPRESSION"})
  void aNewIndexHasTreesAfterRefreshAndForceMerge(String codec, String mode) throws IOException {
    String index = "codec-" + codec;
    String definition = "{settings: {codec: '%s'}, mappings: {properties: %s}}";
    assertWarned(NODE.send("PUT", "/" + index, definition.formatted(codec, FIELD)), null);
    NODE.index(index, 0, DOCUMENTS);
    NODE.index(index, 2, List.of("{f: 'straw'}"));
    assertAnswered(index, "suffix trees", null);
    assertEquals(3, statsOnDisk(NODE, index).documentsInTrees());

    NODE.post("/" + index + "/_forcemerge?max_num_segments=1");
    NODE.post("/" + index + "/_refresh");
    assertAnswered(index, "suffix trees", null);
    assertEquals(3, statsOnDisk(NODE, index).documentsInTrees());
    try (Directory directory = shardFiles(NODE, index)) {
      SegmentInfos segments = SegmentInfos.readLatestCommit(directory);
      assertEquals(1, segments.size());
      assertTrue(segments.info(0).info.getCodec().getName().startsWith("InfixLucene"));
      assertEquals(mode, segments.info(0).info.getAttribute("Lucene90StoredFieldsFormat.mode"));
    }
  }

  @ParameterizedTest
  @CsvSource({"split, 1, 2", "shrink, 2, 1", "clone, 1, 1"})
  void aResizedIndexGoesOnWritingTrees(String resize, int from, int to) {
    String source = resize + "-source";
    NODE.create(source, "{number_of_shards: %d}".formatted(from), FIELD);
    NODE.index(source, 0, DOCUMENTS);
    NODE.put("/" + source + "/_settings", "{'blocks.write': true}");
    NODE.post(
        "/%s/_%s/%s".formatted(source, resize, resize),
        "{settings: {'index.number_of_shards': %d, 'index.number_of_replicas': 0, 'index.blocks.write': null}}"
            .formatted(to));
    NODE.awaitGreen(resize);
    NODE.index(resize, 2, Collections.nCopies(10, "{f: 'straw'}"));
    assertEquals(List.of(1), NODE.ids(resize, QUERY));
    assertEquals(Collections.nCopies(to, "suffix trees"), NODE.answeredBy(resize, QUERY));
  }

  @Test
  void smallFlushesLeaveTheirTreesToAForceMerge() throws IOException {
    NODE.create("deferred", "{'infix.min_tree_size': '1mb'}", FIELD);
    NODE.index("deferred", 0, DOCUMENTS);
    NODE.index("deferred", 2, List.of("{f: 'straw'}"));
    assertEquals(List.of(1), NODE.ids("deferred", QUERY));
    assertEquals(0, statsOnDisk(NODE, "deferred").documentsInTrees());

    NODE.post("/deferred/_forcemerge?max_num_segments=1");
    NODE.post("/deferred/_refresh");
    assertAnswered("deferred", "suffix trees", null);
    assertEquals(3, statsOnDisk(NODE, "deferred").documentsInTrees());
  }

  @Test
  void aForceMergeBuildsTheTreesOfAnOnlySegment() throws IOException {
    NODE.create("only", "{'infix.min_tree_size': '1mb'}", FIELD);
    NODE.index("only", 0, DOCUMENTS);
    NODE.post("/only/_forcemerge?max_num_segments=1");
    NODE.post("/only/_refresh");
    assertAnswered("only", "suffix trees", null);
  }

  /** Writes enough to count as sustained, and then a small segment. Returns the documents. */
  private static int load(String index, String settings) {
    NODE.create(index, settings, FIELD);
    String line = "{f: '%s'}".formatted("hay ".repeat(1000));
    NODE.index(index, 0, DOCUMENTS);
    for (int bulk = 0; bulk < 4; bulk++) {
      NODE.index(index, 2 + 700 * bulk, Collections.nCopies(700, line));
    }
    return 2 + 4 * 700;
  }

  @Test
  void aBusyShardGetsItsTreesWhenWritesStop() throws Exception {
    int documents = load("busy", "{refresh_interval: -1}");
    assertTrue(statsOnDisk(NODE, "busy").documentsScanned() > 0);
    long refreshes = externalRefreshes("busy");
    Node.await("a refresh that nobody asked for", () -> externalRefreshes("busy") > refreshes);
    assertAnswered("busy", "suffix trees", null);
    assertEquals(documents, statsOnDisk(NODE, "busy").documentsInTrees());
  }

  private static long externalRefreshes(String index) {
    return NODE.get("/" + index + "/_stats/refresh").findValue("external_total").asLong();
  }

  @Test
  void aShardThatIsSearchedBuildsTreesInEveryFlush() throws Exception {
    int documents = load("searched", "{}");
    assertEquals(List.of(1), NODE.ids("searched", QUERY));
    Node.await("trees", () -> statsOnDisk(NODE, "searched").documentsScanned() == 0);
    String line = "{f: '%s'}".formatted("hay ".repeat(1000));
    for (int bulk = 0; bulk < 4; bulk++) {
      assertEquals(List.of(1), NODE.ids("searched", QUERY));
      NODE.index("searched", documents + 700 * bulk, Collections.nCopies(700, line));
      assertEquals(0, statsOnDisk(NODE, "searched").documentsScanned());
    }
  }

  @Test
  void buildingTheTreesMakesNoWriteVisible() throws Exception {
    int documents = load("unseen", "{refresh_interval: -1}");
    NODE.bulk("unseen", documents, List.of("{f: 'needle'}")).ok();
    Node.await("trees", () -> statsOnDisk(NODE, "unseen").documentsScanned() == 0);
    load("later", "{refresh_interval: -1}");
    long refreshes = externalRefreshes("later");
    Node.await("the scheduler to get further", () -> externalRefreshes("later") > refreshes);
    assertEquals(List.of(1), NODE.ids("unseen", QUERY));
  }

  @ParameterizedTest
  @CsvSource({"explicit, infix.min_tree_size, 0b", "copying, replication.type, SEGMENT"})
  void someIndicesAreNeverBusy(String index, String setting, String value) throws IOException {
    int documents = load(index, "{'%s': '%s'}".formatted(setting, value));
    assertEquals(documents, statsOnDisk(NODE, index).documentsInTrees());
  }

  @Test
  void theBuildersHeapIsKnownToTheBreakers() {
    NODE.create("charged", "{}", FIELD);
    NODE.index("charged", 0, DOCUMENTS);
    List<JsonNode> breakers = NODE.get("/_nodes/stats/breaker").findValues("infix_build");
    assertTrue(
        breakers.stream().anyMatch(breaker -> breaker.get("estimated_size_in_bytes").asLong() > 0),
        breakers::toString);
  }

  @Test
  void aDynamicTemplateIsEnough() {
    NODE.put(
        "/dynamic",
        "{mappings: {dynamic_templates: [{strings: {match_mapping_type: 'string', mapping: {type: 'substring'}}}]}}");
    assertWarned(NODE.bulk("dynamic", 0, DOCUMENTS), null);
    NODE.post("/dynamic/_refresh");
    assertAnswered("dynamic", "suffix trees", null);
  }

  @Test
  void everyIndexOfADataStreamGetsTreesFromItsTemplate() {
    NODE.put(
        "/_index_template/stream",
        "{index_patterns: ['stream'], data_stream: {}, template: {settings: {number_of_replicas: 0}, mappings: {properties: %s}}}"
            .formatted(FIELD));
    NODE.index("stream", 0, List.of("{'@timestamp': 1, f: 'needle'}"));
    NODE.post("/stream/_rollover");
    NODE.index("stream", 1, List.of("{'@timestamp': 2, f: 'needles'}"));
    assertEquals(List.of(0, 1), NODE.ids("stream", QUERY));
    assertEquals(List.of("suffix trees", "suffix trees"), NODE.answeredBy("stream", QUERY));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFieldAddedToAnOpenIndexIsScannedUntilTheRemedyIsApplied(boolean writesMore)
      throws IOException {
    // Nothing in this mapping is a substring field, so the index must not be hooked.
    NODE.put(
        "/late",
        "{mappings: {_meta: {type: 'substring'}, properties: {k: {type: 'keyword', meta: {type: 'substring'}}}}}");
    String remedy = "Close and open the index, then force-merge it";
    assertWarned(NODE.send("PUT", "/late/_mapping", "{properties: %s}".formatted(FIELD)), remedy);
    NODE.index("late", 0, DOCUMENTS);
    assertAnswered("late", "scan", remedy);
    assertEquals(0, statsOnDisk(NODE, "late").trees());
    assertTrue(NODE.logText().contains("index [late] writes no suffix trees"));

    NODE.post("/late/_close");
    NODE.post("/late/_open");
    NODE.awaitGreen("late");
    if (writesMore) {
      NODE.index("late", 2, List.of("{f: 'straw'}"));
      assertAnswered("late", "suffix trees and scan", null);
    }
    NODE.post("/late/_forcemerge?max_num_segments=1");
    NODE.post("/late/_refresh");
    assertAnswered("late", "suffix trees", null);
    NODE.send("DELETE", "/late", null).ok();
  }

  @Test
  void theSettingForcesTreesOnForAFieldThatComesLater() {
    NODE.create("forced-on", "{'infix.trees': true}", "{}");
    assertWarned(
        NODE.send("PUT", "/forced-on/_mapping", "{properties: %s}".formatted(FIELD)), null);
    NODE.index("forced-on", 0, DOCUMENTS);
    assertAnswered("forced-on", "suffix trees", null);
  }

  @Test
  void theSettingForcesTreesOffWithoutAWarning() throws IOException {
    NODE.create("forced-off", "{'infix.trees': false}", FIELD);
    NODE.index("forced-off", 0, DOCUMENTS);
    assertAnswered("forced-off", "scan", null);
    assertEquals(0, statsOnDisk(NODE, "forced-off").trees());
  }

  @Test
  void anIndexWhoseEngineAnotherPluginOwnsIsScanned() {
    NODE.create("owned", "{'neighbour.owns_engine': true}", FIELD);
    NODE.index("owned", 0, DOCUMENTS);
    assertAnswered("owned", "scan", "another plugin owns its engine");
  }

  @Test
  void anIndexWhoseCodecIsNotPerFieldIsScanned() {
    assumeTrue(Cluster.isAtLeast("3.1"));
    NODE.put(
        "/star",
        """
        {settings: {composite_index: true, 'append_only.enabled': true}, mappings: {
          composite: {tree: {type: 'star_tree', config: {
            ordered_dimensions: [{name: 'a'}, {name: 'b'}], metrics: [{name: 'a'}]}}},
          properties: {a: {type: 'integer'}, b: {type: 'integer'}, f: {type: 'substring'}}}}
        """);
    DOCUMENTS.forEach(document -> NODE.post("/star/_doc?refresh", document));
    Node.Response response = NODE.search("star", "{query: %s}".formatted(QUERY));
    assertEquals(List.of("needle"), response.ok().findValuesAsText("f"));
    assertWarned(response, "its codec takes no other doc-values format");
  }

  @Test
  void aSmallMemoryBudgetMakesSmallTrees() throws IOException {
    List<?> documents =
        IntStream.range(0, 2_000)
            .mapToObj(i -> Map.of("f", ("line " + i * 7919).repeat(10)))
            .toList();
    NODE.create("roomy", "{}", FIELD);
    NODE.index("roomy", 0, documents);
    NODE.put("/_cluster/settings", "{persistent: {'infix.memory_budget': '1mb'}}");
    try {
      NODE.create("tight", "{}", FIELD);
      NODE.index("tight", 0, documents);
    } finally {
      NODE.put("/_cluster/settings", "{persistent: {'infix.memory_budget': null}}");
    }
    assertTrue(statsOnDisk(NODE, "tight").trees() > statsOnDisk(NODE, "roomy").trees());
  }

  @Test
  void badSettingsAreRefused() {
    NODE.send("PUT", "/bad", "{settings: {'infix.trees': 'yes'}}")
        .assertRefused("auto, true or false");
    NODE.send("PUT", "/_cluster/settings", "{persistent: {'infix.memory_budget': '1kb'}}")
        .assertRefused("at least 1mb");
  }
}
