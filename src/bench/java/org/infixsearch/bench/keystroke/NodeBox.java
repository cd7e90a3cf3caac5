package org.infixsearch.bench.keystroke;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.infixsearch.bench.engines.OpenSearchNode;
import org.infixsearch.bench.results.BenchmarkException;

/** A search box on an OpenSearch index of one segment, without caches. Hits bring their source. */
public final class NodeBox implements SearchBox {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int BULK_LINES = 5000;
  private static final int GRAM = 3;

  private final OpenSearchNode node;
  private final String index;

  /** Gives the kind of query for a text. */
  private final UnaryOperator<String> kind;

  private NodeBox(OpenSearchNode node, String index, UnaryOperator<String> kind) {
    this.node = node;
    this.index = "/" + index;
    this.kind = kind;
  }

  public static NodeBox infix(OpenSearchNode node, List<String> lines) throws IOException {
    NodeBox box = new NodeBox(node, "infix", typed -> "match");
    box.fill("{\"type\": \"substring\", \"match_mode\": \"contains\"}", lines);
    return box;
  }

  /** One or two letters are a prefix of grams, whose hits come in no order. */
  public static NodeBox trigrams(OpenSearchNode node, List<String> lines) throws IOException {
    NodeBox box =
        new NodeBox(
            node,
            "trigrams",
            typed -> typed.codePointCount(0, typed.length()) < GRAM ? "prefix" : "match_phrase");
    box.fill("{\"type\": \"text\", \"analyzer\": \"grams\"}", lines);
    return box;
  }

  private void fill(String mapping, List<String> lines) throws IOException {
    node.send(
        "PUT",
        index,
        """
        {"settings": {"number_of_replicas": 0, "refresh_interval": -1,
           "queries.cache.enabled": false, "requests.cache.enable": false,
           "analysis": {"tokenizer": {"grams": {"type": "ngram", "min_gram": 3, "max_gram": 3}},
                        "analyzer": {"grams": {"tokenizer": "grams", "filter": ["lowercase"]}}}},
         "mappings": {"properties": {"name": %s}}}
        """
            .formatted(mapping));
    for (int from = 0; from < lines.size(); from += BULK_LINES) {
      StringBuilder bulk = new StringBuilder();
      for (String line : lines.subList(from, Math.min(from + BULK_LINES, lines.size()))) {
        bulk.append("{\"index\":{}}\n{\"name\":").append(quote(line)).append("}\n");
      }
      String errors =
          node.send("POST", index + "/_bulk?filter_path=items.*.error", bulk.toString());
      if (!errors.equals("{}")) {
        throw new BenchmarkException(index + " refused lines: " + errors);
      }
    }
    node.send("POST", index + "/_forcemerge?max_num_segments=1", "");
    node.send("POST", index + "/_refresh", "");
  }

  @Override
  public int search(String typed, boolean counts) throws IOException {
    return lines(typed, counts).size();
  }

  /** Returns the best lines, in order. */
  public List<String> lines(String typed, boolean counts) throws IOException {
    String request =
        "{\"query\": {\"%s\": {\"name\": %s}}%s}"
            .formatted(
                kind.apply(typed), quote(typed), counts ? "" : ", \"track_total_hits\": false");
    List<String> lines = new ArrayList<>();
    try (JsonParser reply = JSON.createParser(node.send("POST", index + "/_search", request))) {
      for (JsonToken token = reply.nextToken(); token != null; token = reply.nextToken()) {
        if (token == JsonToken.VALUE_STRING && "name".equals(reply.currentName())) {
          lines.add(reply.getText());
        }
      }
    }
    return lines;
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
