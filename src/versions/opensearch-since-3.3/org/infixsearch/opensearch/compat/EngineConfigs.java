package org.infixsearch.opensearch.compat;

import org.opensearch.index.engine.EngineConfig;

/**
 * Copies an engine's configuration, which OpenSearch can do by itself from 3.3 on.
 *
 * @lucene.internal
 */
public final class EngineConfigs {
  private EngineConfigs() {}

  /** Returns a builder with all that an ordinary engine uses, but perhaps the codec service. */
  public static EngineConfig.Builder toBuilder(EngineConfig config) {
    return config.toBuilder();
  }
}
