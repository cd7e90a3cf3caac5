package org.infixsearch.opensearch.compat;

import org.opensearch.index.engine.EngineConfig;

/** Copies the cluster applier service, which an engine's configuration has from 3.1 on. */
final class ClusterApplier {
  private ClusterApplier() {}

  /** Returns a builder that has only that service, and so on this version nothing. */
  static EngineConfig.Builder newBuilder(EngineConfig config) {
    return new EngineConfig.Builder();
  }
}
