package org.infixsearch.opensearch.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opensearch.Version;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.common.settings.Settings;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.index.IndexSettings;

class EngineHookTest {
  @ParameterizedTest
  @CsvSource({"keyword, true", "percolator, false", "percolator_ext, false"})
  void anIndexOfStoredQueriesIsNotWarnedOfMissingTrees(String type, boolean warned)
      throws IOException {
    IndexMetadata metadata =
        IndexMetadata.builder("queries")
            .settings(Settings.builder().put("index.version.created", Version.CURRENT))
            .numberOfShards(1)
            .numberOfReplicas(0)
            .putMapping("{\"properties\": {\"query\": {\"type\": \"%s\"}}}".formatted(type))
            .build();
    IndexSettings index = new IndexSettings(metadata, Settings.EMPTY);
    EngineHook hook = new EngineHook("substring", other -> false);
    hook.engineFactory(index);
    ThreadContext response = new ThreadContext(Settings.EMPTY);
    HeaderWarning.setThreadContext(response);
    try {
      hook.onSearch(index, 0);
    } finally {
      HeaderWarning.removeThreadContext(response);
    }
    assertEquals(warned, response.getResponseHeaders().containsKey("Warning"));
  }
}
