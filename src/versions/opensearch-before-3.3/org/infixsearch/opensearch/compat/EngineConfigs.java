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
    return OpenSearchMajor.copyAdditions(config, ClusterApplier.newBuilder(config))
        .shardId(config.getShardId())
        .threadPool(config.getThreadPool())
        .indexSettings(config.getIndexSettings())
        .warmer(config.getWarmer())
        .store(config.getStore())
        .mergePolicy(config.getMergePolicy())
        .analyzer(config.getAnalyzer())
        .similarity(config.getSimilarity())
        .eventListener(config.getEventListener())
        .queryCache(config.getQueryCache())
        .queryCachingPolicy(config.getQueryCachingPolicy())
        .translogConfig(config.getTranslogConfig())
        .flushMergesAfter(config.getFlushMergesAfter())
        .externalRefreshListener(config.getExternalRefreshListener())
        .internalRefreshListener(config.getInternalRefreshListener())
        .indexSort(config.getIndexSort())
        .circuitBreakerService(config.getCircuitBreakerService())
        .globalCheckpointSupplier(config.getGlobalCheckpointSupplier())
        .primaryTermSupplier(config.getPrimaryTermSupplier())
        .tombstoneDocSupplier(config.getTombstoneDocSupplier())
        .startedPrimarySupplier(config.getStartedPrimarySupplier())
        .translogFactory(config.getTranslogFactory())
        .leafSorter(config.getLeafSorter())
        .retentionLeasesSupplier(config.retentionLeasesSupplier())
        .translogDeletionPolicyFactory(config.getCustomTranslogDeletionPolicyFactory())
        .readOnlyReplica(config.isReadOnlyReplica());
  }
}
