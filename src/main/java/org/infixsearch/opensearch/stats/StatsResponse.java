package org.infixsearch.opensearch.stats;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.opensearch.action.support.broadcast.BroadcastResponse;
import org.opensearch.core.action.support.DefaultShardOperationFailedException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;

/** Shows the figures of the shards, summed by index and field. */
final class StatsResponse extends BroadcastResponse {
  private final List<ShardStats> shards;

  StatsResponse(
      int total,
      int successful,
      int failed,
      List<DefaultShardOperationFailedException> failures,
      List<ShardStats> shards) {
    super(total, successful, failed, failures);
    this.shards = shards;
  }

  StatsResponse(StreamInput in) throws IOException {
    super(in);
    shards = in.readList(ShardStats::read);
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    super.writeTo(out);
    out.writeList(shards);
  }

  @Override
  protected void addCustomXContentFields(XContentBuilder json, Params params) throws IOException {
    Map<String, Map<String, FieldStats>> indices = new TreeMap<>();
    for (ShardStats shard : shards) {
      for (Map.Entry<String, FieldStats> field : shard.fields().entrySet()) {
        indices
            .computeIfAbsent(shard.index(), index -> new TreeMap<>())
            .merge(field.getKey(), field.getValue(), FieldStats::plus);
      }
    }

    json.startObject("indices");
    for (Map.Entry<String, Map<String, FieldStats>> index : indices.entrySet()) {
      json.startObject(index.getKey()).startObject("fields");
      for (Map.Entry<String, FieldStats> field : index.getValue().entrySet()) {
        field.getValue().addTo(json.startObject(field.getKey()));
        json.endObject();
      }
      json.endObject().endObject();
    }
    json.endObject();
  }
}
