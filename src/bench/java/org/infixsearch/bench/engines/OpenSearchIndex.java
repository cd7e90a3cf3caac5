package org.infixsearch.bench.engines;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.List;
import org.infixsearch.bench.corpus.Corpus;
import org.infixsearch.bench.corpus.CorpusReader;
import org.infixsearch.bench.corpus.Needle;
import org.infixsearch.bench.results.BenchmarkException;
import org.infixsearch.bench.results.Cell;
import org.infixsearch.bench.results.Engine;

/**
 * One shard without replicas, caches or timed refreshes, whose only field is of the engine's type.
 * Both types are sent the same requests.
 */
public record OpenSearchIndex(OpenSearchNode node, Engine engine) implements Searcher {
  private static final int BULK_LINES = 5000;

  public void create() throws IOException {
    String definition =
        """
        {"settings": {"number_of_shards": 1, "number_of_replicas": 0, "refresh_interval": -1,
                      "queries.cache.enabled": false, "requests.cache.enable": false},
         "mappings": {"properties": {"message": {"type": "TYPE"}}}}
        """;
    send("PUT", "", definition.replace("TYPE", type()));
  }

  /** Sends about so many lines from the start of the corpus, a bulk at a time, and refreshes. */
  public void ingest(Corpus corpus, long maxLines) throws IOException {
    try (CorpusReader reader = corpus.lines()) {
      for (long sent = 0; sent < maxLines; sent += BULK_LINES) {
        List<String> lines = reader.next(BULK_LINES);
        if (lines.isEmpty()) {
          break;
        }
        bulk(lines);
      }
    }
    send("POST", "/_refresh", "");
  }

  private void bulk(List<String> lines) throws IOException {
    StringBuilder body = new StringBuilder();
    for (String line : lines) {
      body.append("{\"index\":{}}\n{\"message\":").append(quote(line)).append("}\n");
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
    return OpenSearchNode.sum(send("GET", "/_segments", ""), "size_in_bytes");
  }

  public void delete() throws IOException {
    send("DELETE", "", "");
  }

  @Override
  public int search(Cell cell, Needle needle) throws IOException {
    String pattern = quote("*" + needle.text().replaceAll("[*?\\\\]", "\\\\$0") + "*");
    String reply =
        send("POST", "/_count", "{\"query\":{\"wildcard\":{\"message\":" + pattern + "}}}");
    return Math.toIntExact(OpenSearchNode.sum(reply, "count"));
  }

  private String send(String method, String path, String json) throws IOException {
    return node.send(method, "/" + type() + path, json);
  }

  private String type() {
    return engine == Engine.INFIX ? "substring" : "wildcard";
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
