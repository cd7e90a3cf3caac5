package org.infixsearch.opensearch.stats;

import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import org.opensearch.action.support.broadcast.BroadcastResponse;
import org.opensearch.core.action.support.DefaultShardOperationFailedException;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;

/** Shows the figures of the shards, summed by index and field. */
final class StatsResponse extends BroadcastResponse {
  private final Figures indices;

  StatsResponse(
      int total,
      int successful,
      int failed,
      List<DefaultShardOperationFailedException> failures,
      Figures indices) {
    super(total, successful, failed, failures);
    this.indices = indices;
  }

  StatsResponse(StreamInput in) throws IOException {
    super(in);
    indices = new Figures(in);
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    super.writeTo(out);
    indices.writeTo(out);
  }

  @Override
  protected void addCustomXContentFields(XContentBuilder json, Params params) throws IOException {
    json.field("indices", new TreeMap<>(indices.byName()));
  }
}
