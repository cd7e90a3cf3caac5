package org.infixsearch.opensearch.stats;

import java.io.IOException;
import java.util.Map;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;

/** The figures of each {@code substring} field in one shard of an index. */
record ShardStats(String index, Map<String, FieldStats> fields) implements Writeable {
  static ShardStats read(StreamInput in) throws IOException {
    return new ShardStats(in.readString(), in.readMap(StreamInput::readString, FieldStats::read));
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeString(index);
    out.writeMap(fields, StreamOutput::writeString, (stream, field) -> field.writeTo(stream));
  }
}
