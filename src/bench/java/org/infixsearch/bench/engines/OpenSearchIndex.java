package org.infixsearch.bench.engines;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.CorpusReader;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.corpus.StretchCounts;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;
import org.infixsearch.bench.results.EnumNames;
import org.infixsearch.bench.results.QueryMode;

/**
 * An index without replicas, caches or timed refreshes, whose lines are in a field of the engine's
 * type. All types are sent the same requests.
 */
public record OpenSearchIndex(OpenSearchNode node, Engine engine, long firstRecentLine)
    implements Searcher {
  private static final int BULK_LINES = 5000;

  /** What Dashboards' Discover page asks for beside its query. */
  private static final String DISCOVER =
      """
        "size": 500, "track_total_hits": true, "sort": [{"time": "desc"}],
        "highlight": {"fields": {"message": {}}, "fragment_size": 2147483647},
        "aggs": {"times": {"date_histogram": {"field": "time", "fixed_interval": "30s", "min_doc_count": 1}}}
        """;

  private static final String FACET_SCRIPT =
      """
        String line = doc['message'].value; String after = params.after; String until = params.until;
        def found = new HashSet();
        for (int at = line.indexOf(after); at >= 0; at = line.indexOf(after, at + 1)) {
          int start = at + after.length(); int end = start;
          while (end < line.length() && end - start < 256 && !until.contains(line.substring(end, end + 1))) { end++; }
          found.add(line.substring(start, end));
        }
        return found;
        """;

  public void create(int shards) throws IOException {
    String deferring =
        engine == Engine.INFIX_DEFERRED
            ? "\"infix.min_tree_size\": \"" + Engine.MIN_TREE_BYTES + "b\","
            : "";
    send(
        "PUT",
        "",
        """
        {"settings": {"number_of_shards": %s, "number_of_replicas": 0, "refresh_interval": -1, %s
                      "queries.cache.enabled": false, "requests.cache.enable": false},
         "mappings": {"properties": {"message": {"type": "%s"}, "time": {"type": "date"}}}}
        """
            .formatted(shards, deferring, type()));
  }

  /** Sends about {@code maxLines} from the start of the corpus, in bulks, and refreshes. */
  public void ingest(Corpus corpus, long maxLines) throws IOException {
    try (CorpusReader reader = corpus.lines()) {
      for (long sent = 0; sent < maxLines; sent += BULK_LINES) {
        List<String> lines = reader.next(BULK_LINES);
        if (lines.isEmpty()) {
          break;
        }
        bulk(lines, sent);
      }
    }
    refresh();
  }

  public void refresh() throws IOException {
    send("POST", "/_refresh", "");
  }

  /** Waits until no merge is running. */
  public void awaitMerges() throws IOException {
    while (OpenSearchNode.sum(send("GET", "/_stats/merge?filter_path=_all.total", ""), "current")
        > 0) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
  }

  /**
   * Sends lines, with the timestamps of those from this number on. Any refusal ends the benchmark.
   */
  public void bulk(List<String> lines, long firstLine) throws IOException {
    StringBuilder body = new StringBuilder();
    long number = firstLine;
    for (String line : lines) {
      body.append("{\"index\":{}}\n{\"message\":").append(quote(line));
      body.append(",\"time\":").append(IndexKind.timeOf(number++)).append("}\n");
    }
    String errors = send("POST", "/_bulk?filter_path=items.*.error", body.toString());
    if (!errors.equals("{}")) {
      throw new BenchmarkException("the " + type() + " field refused lines: " + errors);
    }
  }

  public void forceMerge() throws IOException {
    send("POST", "/_forcemerge?max_num_segments=1", "");
    send("POST", "/_refresh", "");
  }

  /** Returns the size of the live segments, {@code _source} included. */
  public long diskBytes() throws IOException {
    send("POST", "/_flush", "");
    // Until a refresh, the segments that have been merged away are listed too.
    send("POST", "/_refresh", "");
    return OpenSearchNode.sum(send("GET", "/_segments", ""), "size_in_bytes");
  }

  public void delete() throws IOException {
    send("DELETE", "", "");
  }

  @Override
  public int search(Cell cell, Needle needle) throws IOException {
    if (cell.mode() == QueryMode.FACET) {
      return facet(needle.text());
    }
    String query = wildcard(needle.literals());

    if (cell.mode() != QueryMode.COUNT) {
      query =
          "{\"bool\": {\"filter\": [%s, {\"range\": {\"time\": {\"gte\": %s}}}]}}"
              .formatted(query, IndexKind.timeOf(firstRecentLine));
    }
    if (cell.mode() == QueryMode.DISCOVER) {
      String reply = send("POST", "/_search", "{\"query\": " + query + ", " + DISCOVER + "}");
      return Math.toIntExact(OpenSearchNode.sum(reply, "doc_count"));
    }
    return Math.toIntExact(
        OpenSearchNode.sum(send("POST", "/_count", "{\"query\": " + query + "}"), "count"));
  }

  /**
   * Returns the sum of the ten highest counts. The script runs only on lines that have the text.
   */
  private int facet(String text) throws IOException {
    String options =
        "\"after\": %s, \"until\": %s".formatted(quote(text), quote(StretchCounts.STOPS));
    String request =
        engine.isInfix()
            ? "{\"size\": 0, \"aggs\": {\"a\": {\"substring_terms\": {\"field\": \"message\", %s}}}}"
                .formatted(options)
            : "{\"size\": 0, \"query\": %s, \"aggs\": {\"a\": {\"terms\": {\"script\": {\"source\": %s, \"params\": {%s}}}}}}"
                .formatted(wildcard(List.of(text)), quote(FACET_SCRIPT), options);
    return Math.toIntExact(OpenSearchNode.sum(send("POST", "/_search", request), "doc_count"));
  }

  private static String wildcard(List<String> literals) {
    String pattern =
        literals.stream()
            .map(text -> text.replaceAll("[*?\\\\]", "\\\\$0"))
            .collect(Collectors.joining("*", "*", "*"));
    return "{\"wildcard\": {\"message\": " + quote(pattern) + "}}";
  }

  private String send(String method, String path, String json) throws IOException {
    return node.send(method, "/" + EnumNames.of(engine) + path, json);
  }

  private String type() {
    return engine.isInfix() ? "substring" : engine == Engine.KEYWORD ? "keyword" : "wildcard";
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
