package org.infixsearch.opensearch.compat;

import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.mapper.MappedFieldType;

/**
 * The calls that differ between OpenSearch 2 and 3, as OpenSearch 2 has them.
 *
 * @lucene.internal
 */
public final class OpenSearchMajor {
  private OpenSearchMajor() {}

  /** Returns a field's own type, from under any that another plugin has put around it. */
  public static MappedFieldType unwrap(MappedFieldType type) {
    return type;
  }

  public static boolean usesPullIngestion(IndexMetadata index) {
    return false;
  }

  /** Copies what an ordinary engine's configuration has gained in OpenSearch 3. */
  static EngineConfig.Builder copyAdditions(EngineConfig from, EngineConfig.Builder to) {
    return to;
  }
}
