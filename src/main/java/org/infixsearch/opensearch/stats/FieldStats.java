package org.infixsearch.opensearch.stats;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.infixsearch.SubstringStats;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.XContentBuilder;

/**
 * The figures of one field, in a shard or summed over shards. They travel by name, so that nodes
 * with different releases can add them up.
 *
 * @param whyScanned how many documents have no tree, by the reason
 */
record FieldStats(Map<String, Long> figures, Map<String, Long> whyScanned) {
  static FieldStats of(SubstringStats stats) {
    Map<String, Long> figures = new LinkedHashMap<>();
    figures.put("trees", (long) stats.trees());
    figures.put("documents_in_trees", stats.documentsInTrees());
    figures.put("documents_scanned", stats.documentsScanned());
    figures.put("text_bytes", stats.textBytes());
    figures.put("stored_text_bytes", stats.storedTextBytes());
    figures.put("tree_bytes", stats.treeBytes());

    Map<String, Long> whyScanned = new LinkedHashMap<>();
    whyScanned.put("written_without_trees", stats.documentsWithoutCodec());
    whyScanned.put("too_long_for_a_tree", stats.documentsTooLong());
    whyScanned.put(
        "waiting_for_a_merge",
        stats.documentsScanned() - stats.documentsWithoutCodec() - stats.documentsTooLong());
    whyScanned.values().removeIf(documents -> documents == 0);
    return new FieldStats(figures, whyScanned);
  }

  static FieldStats read(StreamInput in) throws IOException {
    return new FieldStats(readCounts(in), readCounts(in));
  }

  private static Map<String, Long> readCounts(StreamInput in) throws IOException {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int left = in.readVInt(); left > 0; left--) {
      counts.put(in.readString(), in.readVLong());
    }
    return counts;
  }

  void writeTo(StreamOutput out) throws IOException {
    out.writeMap(figures, StreamOutput::writeString, StreamOutput::writeVLong);
    out.writeMap(whyScanned, StreamOutput::writeString, StreamOutput::writeVLong);
  }

  FieldStats plus(FieldStats other) {
    return new FieldStats(sum(figures, other.figures), sum(whyScanned, other.whyScanned));
  }

  private static Map<String, Long> sum(Map<String, Long> some, Map<String, Long> more) {
    Map<String, Long> sum = new LinkedHashMap<>(some);
    more.forEach((name, count) -> sum.merge(name, count, Long::sum));
    return sum;
  }

  void addTo(XContentBuilder object) throws IOException {
    for (Map.Entry<String, Long> figure : figures.entrySet()) {
      object.field(figure.getKey(), figure.getValue());
    }
    if (!whyScanned.isEmpty()) {
      object.field("why_scanned", whyScanned);
    }
  }
}
