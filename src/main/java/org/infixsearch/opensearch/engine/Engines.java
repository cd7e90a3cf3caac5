package org.infixsearch.opensearch.engine;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.engine.Engine.Searcher;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.engine.InternalEngine;
import org.opensearch.index.engine.NRTReplicationEngine;
import org.opensearch.index.engine.ReadOnlyEngine;
import org.opensearch.index.seqno.SeqNoStats;
import org.opensearch.index.translog.TranslogStats;

/**
 * OpenSearch's own engines, with a wrapper around their searchers. An index takes a reader wrapper
 * from only one plugin, and the security plugin is that one; so ours goes in here, beneath it.
 */
final class Engines {
  private Engines() {}

  /** Opens the engine that OpenSearch would open if no plugin had one. */
  static Engine open(EngineConfig config, UnaryOperator<Searcher> ours) {
    if (config.getIndexSettings().isRemoteSnapshot()) {
      return new ReadOnlyEngine(
          config, new SeqNoStats(0, 0, 0), new TranslogStats(), true, Function.identity(), false) {
        @Override
        public SearcherSupplier acquireSearcherSupplier(
            Function<Searcher, Searcher> shards, SearcherScope scope) {
          return super.acquireSearcherSupplier(both(ours, shards), scope);
        }
      };
    }
    if (config.isReadOnlyReplica()) {
      return new NRTReplicationEngine(config) {
        @Override
        public SearcherSupplier acquireSearcherSupplier(
            Function<Searcher, Searcher> shards, SearcherScope scope) {
          return super.acquireSearcherSupplier(both(ours, shards), scope);
        }
      };
    }
    return new InternalEngine(config) {
      @Override
      public SearcherSupplier acquireSearcherSupplier(
          Function<Searcher, Searcher> shards, SearcherScope scope) {
        return super.acquireSearcherSupplier(both(ours, shards), scope);
      }
    };
  }

  /** An engine passes the identity for its own lookups, one for each write, which run no query. */
  private static Function<Searcher, Searcher> both(
      UnaryOperator<Searcher> ours, Function<Searcher, Searcher> shards) {
    return shards.equals(Function.identity()) ? shards : ours.andThen(shards);
  }
}
