package org.infixsearch.opensearch.stats;

import java.io.IOException;
import org.opensearch.action.support.broadcast.BroadcastRequest;
import org.opensearch.core.common.io.stream.StreamInput;

/** Names the indices, aliases, patterns and data streams to report on. */
final class StatsRequest extends BroadcastRequest<StatsRequest> {
  StatsRequest(String... indices) {
    super(indices);
  }

  StatsRequest(StreamInput in) throws IOException {
    super(in);
  }
}
