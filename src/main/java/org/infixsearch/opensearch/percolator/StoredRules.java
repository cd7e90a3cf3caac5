package org.infixsearch.opensearch.percolator;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;
import org.opensearch.core.common.io.stream.NamedWriteableAwareStreamInput;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.Rewriteable;

/** Reads a rule from the binary doc value in which the percolator keeps it. */
final class StoredRules {
  /** What follows the name of a percolator field in the name of that doc value. */
  static final String SUFFIX = ".query_builder_field";

  private StoredRules() {}

  static QueryBuilder read(BytesRef stored, QueryShardContext context) throws IOException {
    try (StreamInput in =
        new NamedWriteableAwareStreamInput(
            StreamInput.wrap(stored.bytes, stored.offset, stored.length),
            context.getWriteableRegistry())) {
      in.setVersion(context.indexVersionCreated());
      in.readVInt(); // The number of values, which is one.
      in.readVInt(); // Its length.
      return Rewriteable.rewrite(in.readNamedWriteable(QueryBuilder.class), context);
    }
  }
}
