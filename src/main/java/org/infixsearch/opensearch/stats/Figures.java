package org.infixsearch.opensearch.stats;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.infixsearch.SubstringStats;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;

/**
 * A part of the response, as nested maps of numbers. They travel by name, so that nodes with
 * different releases can add them up.
 */
record Figures(Map<String, Object> byName) implements Writeable {
  Figures(StreamInput in) throws IOException {
    this(Objects.requireNonNull(in.readMap()));
  }

  /** Returns the figures of one field in one shard of an index. */
  static Figures of(String index, String field, SubstringStats stats) {
    Map<String, Object> figures = new LinkedHashMap<>();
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
    if (!whyScanned.isEmpty()) {
      figures.put("why_scanned", whyScanned);
    }
    return new Figures(Map.of(index, Map.of("fields", Map.of(field, figures))));
  }

  /** Adds up the numbers that have the same names. */
  static Figures sum(Iterable<Figures> parts) {
    Map<String, Object> sum = new LinkedHashMap<>();
    parts.forEach(part -> addTo(sum, part.byName));
    return new Figures(sum);
  }

  private static Map<String, Object> addTo(Map<String, Object> sum, Map<?, ?> more) {
    more.forEach((name, value) -> sum.merge((String) name, value, Figures::plus));
    return sum;
  }

  private static Object plus(Object some, Object more) {
    return some instanceof Map<?, ?> map
        ? addTo(addTo(new LinkedHashMap<>(), map), (Map<?, ?>) more)
        : (Long) some + (Long) more;
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    out.writeMap(byName);
  }
}
