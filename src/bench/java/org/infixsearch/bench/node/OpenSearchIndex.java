package org.infixsearch.bench.node;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.infixsearch.bench.corpus.BenchmarkException;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.Line;
import org.infixsearch.bench.search.Mode;
import org.infixsearch.bench.search.Search;
import org.infixsearch.bench.trial.IngestCost;
import org.infixsearch.bench.trial.Layout;
import org.infixsearch.bench.trial.Searcher;

/**
 * An index of one shard, without replicas, caches or timed refreshes. Every type of field is sent
 * the same requests.
 */
record OpenSearchIndex(OpenSearchNode node, Corpus corpus, Layout layout) implements Searcher {
  /** Longer than a shard waits after its last write before it builds the trees that it lacks. */
  private static final Duration QUIET = Duration.ofSeconds(7);

  /** Longer than a node caches its CPU time. */
  private static final Duration CPU_TIME_CACHED = Duration.ofMillis(1100);

  /** Makes the index anew from bulks of lines, each followed by a refresh. */
  IngestCost ingest(String fieldType) throws IOException {
    create(fieldType);
    LongSummaryStatistics refreshNanos = new LongSummaryStatistics();
    LongSummaryStatistics builderBytes = new LongSummaryStatistics();
    Duration before = cpuTime();
    corpus.forEachBatch(
        layout.linesPerRefresh(),
        lines -> {
          bulk(lines);
          long start = System.nanoTime();
          send("POST", "/_refresh", "");
          refreshNanos.accept(System.nanoTime() - start);
          builderBytes.accept(
              node.statistic("breaker?filter_path=**.infix_build", "estimated_size_in_bytes"));
        });
    OpenSearchNode.pause(QUIET);
    while (OpenSearchNode.sum(send("GET", "/_stats/merge?filter_path=_all.total", ""), "current")
        > 0) {
      OpenSearchNode.pause(Duration.ofMillis(100));
    }
    Duration cpu = cpuTime().minus(before);

    if (layout == Layout.MERGED) {
      send("POST", "/_forcemerge?max_num_segments=1", "");
    }
    send("POST", "/_flush", "");
    // Until a refresh, the segments that have been merged away are still searched and listed.
    send("POST", "/_refresh", "");
    return new IngestCost(cpu, Duration.ofNanos(refreshNanos.getMax()), builderBytes.getMax());
  }

  private void create(String fieldType) throws IOException {
    send("DELETE", "?ignore_unavailable=true", "");
    send(
        "PUT",
        "",
        """
      {"settings": {"number_of_shards": 1, "number_of_replicas": 0, "refresh_interval": -1,
                    "queries.cache.enabled": false, "requests.cache.enable": false},
       "mappings": {"properties": {"message": {"type": "%s"}, "time": {"type": "date"}}}}
      """
            .formatted(fieldType));
  }

  private Duration cpuTime() throws IOException {
    OpenSearchNode.pause(CPU_TIME_CACHED);
    return Duration.ofMillis(node.statistic("process", "total_in_millis"));
  }

  private void bulk(List<Line> lines) throws IOException {
    StringBuilder body = new StringBuilder();
    for (Line line : lines) {
      body.append("{\"index\":{}}\n{\"message\":").append(quote(line.text()));
      body.append(",\"time\":").append(Line.timeOf(line.number())).append("}\n");
    }
    String errors = send("POST", "/_bulk?filter_path=items.*.error", body.toString());
    if (!errors.equals("{}")) {
      throw new BenchmarkException("the node refused lines: " + errors);
    }
  }

  /** Returns the size of the segments, {@code _source} included. */
  long bytes() throws IOException {
    return OpenSearchNode.sum(send("GET", "/_segments", ""), "size_in_bytes");
  }

  @Override
  public int answer(Search search, Mode mode) throws IOException {
    String query = wildcard(search);
    if (mode != Mode.COUNT) {
      query =
          "{\"bool\": {\"filter\": [%s, {\"range\": {\"time\": {\"gte\": %s}}}]}}"
              .formatted(query, Line.timeOf(corpus.firstRecentLine()));
    }
    return Math.toIntExact(
        mode == Mode.DASHBOARD
            ? OpenSearchNode.sum(send("POST", "/_search", dashboard(query)), "doc_count")
            : OpenSearchNode.sum(send("POST", "/_count", "{\"query\": " + query + "}"), "count"));
  }

  private static String dashboard(String query) {
    return """
      {"query": %s, "size": 500, "track_total_hits": true, "sort": [{"time": "desc"}],
       "aggs": {"times": {"date_histogram": {"field": "time", "fixed_interval": "30s"}}}}
      """
        .formatted(query);
  }

  /** Takes a literal or a wildcard. */
  private static String wildcard(Search search) {
    String pattern = new Search.Wildcard(search.required().getFirst(), false).pattern();
    return "{\"wildcard\": {\"message\": {\"value\": %s, \"case_insensitive\": %s}}}"
        .formatted(quote(pattern), search.ignoreCase());
  }

  private String send(String method, String path, String json) throws IOException {
    return node.send(method, "/" + layout + path, json);
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
