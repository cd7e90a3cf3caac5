package org.infixsearch.opensearch.stats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.infixsearch.SubstringStats;
import org.infixsearch.opensearch.dsl.SubstringSearchable;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.ActionType;
import org.opensearch.action.support.ActionFilters;
import org.opensearch.action.support.broadcast.node.TransportBroadcastByNodeAction;
import org.opensearch.cluster.ClusterState;
import org.opensearch.cluster.block.ClusterBlockException;
import org.opensearch.cluster.block.ClusterBlockLevel;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.routing.PlainShardsIterator;
import org.opensearch.cluster.routing.ShardRouting;
import org.opensearch.cluster.routing.ShardsIterator;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.inject.Inject;
import org.opensearch.core.action.support.DefaultShardOperationFailedException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.shard.IndexShard;
import org.opensearch.indices.IndicesService;
import org.opensearch.plugins.ActionPlugin.ActionHandler;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.TransportService;

/**
 * Asks each primary shard for the figures of its {@code substring} fields.
 *
 * @lucene.internal
 */
public final class TransportStats
    extends TransportBroadcastByNodeAction<StatsRequest, StatsResponse, Figures> {
  /** The Security plugin grants this with {@code indices_monitor}. */
  static final ActionType<StatsResponse> ACTION =
      new ActionType<>("indices:monitor/infix/stats", StatsResponse::new);

  private final IndicesService indices;

  /** Called by OpenSearch. */
  @Inject
  public TransportStats(
      ClusterService cluster,
      TransportService transport,
      ActionFilters filters,
      IndexNameExpressionResolver names,
      IndicesService indices) {
    super(
        ACTION.name(),
        cluster,
        transport,
        filters,
        names,
        StatsRequest::new,
        ThreadPool.Names.MANAGEMENT);
    this.indices = indices;
  }

  /** Returns what OpenSearch registers. */
  public static ActionHandler<?, ?> handler() {
    return new ActionHandler<>(ACTION, TransportStats.class);
  }

  /** A primary that is not assigned counts towards the total, so that its absence shows. */
  @Override
  protected ShardsIterator shards(ClusterState state, StatsRequest request, String[] names) {
    List<ShardRouting> all = state.routingTable().allShards(names).getShardRoutings();
    return new PlainShardsIterator(all.stream().filter(ShardRouting::primary).toList());
  }

  @Override
  protected Figures shardOperation(StatsRequest request, ShardRouting routing) throws IOException {
    IndexShard shard = indices.indexServiceSafe(routing.index()).getShard(routing.id());
    List<Figures> fields = new ArrayList<>();
    for (String field : SubstringSearchable.namesIn(shard.mapperService(), type -> true)) {
      try (Engine.Searcher searcher = shard.acquireSearcher("infix_stats")) {
        SubstringStats stats = SubstringStats.withoutReading(searcher.getIndexReader(), field);
        fields.add(Figures.of(routing.getIndexName(), field, stats));
      }
    }
    return Figures.sum(fields);
  }

  @Override
  protected StatsResponse newResponse(
      StatsRequest request,
      int total,
      int successful,
      int failed,
      List<Figures> shards,
      List<DefaultShardOperationFailedException> failures,
      ClusterState state) {
    return new StatsResponse(total, successful, failed, failures, Figures.sum(shards));
  }

  @Override
  protected StatsRequest readRequestFrom(StreamInput in) throws IOException {
    return new StatsRequest(in);
  }

  @Override
  protected Figures readShardResult(StreamInput in) throws IOException {
    return new Figures(in);
  }

  @Override
  protected @Nullable ClusterBlockException checkGlobalBlock(
      ClusterState state, StatsRequest request) {
    return state.blocks().globalBlockedException(ClusterBlockLevel.METADATA_READ);
  }

  @Override
  protected @Nullable ClusterBlockException checkRequestBlock(
      ClusterState state, StatsRequest request, String[] names) {
    return state.blocks().indicesBlockedException(ClusterBlockLevel.METADATA_READ, names);
  }
}
