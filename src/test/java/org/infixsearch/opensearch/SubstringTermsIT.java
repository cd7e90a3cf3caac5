package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code substring_terms} answers as {@code terms} does on a keyword field that holds the same
 * keys.
 */
class SubstringTermsIT {
  private static final Cluster CLUSTER = Cluster.get();
  private static final Node NODE = CLUSTER.first;
  private static final Pattern KEY = Pattern.compile("user=(?=([^ ,、]*))");
  private static final String OURS =
      "substring_terms: {field: 'message', after: 'user=', until: ' ,、'";
  private static final String STOCK = "terms: {field: 'user', execution_hint: 'map'";

  @BeforeAll
  static void fill() {
    NODE.create(
        "users",
        "{number_of_shards: 3, 'routing.allocation.include._name': '*'}",
        "{message: {type: 'substring'}, user: {type: 'keyword'}, time: {type: 'date'}, n: {type: 'integer'}}");
    NODE.awaitGreen("users");
    Random random = new Random(Cluster.SEED);
    for (int id = 0; id < 3000; id += 1000) {
      NODE.index(
          "users", id, IntStream.range(id, id + 1000).mapToObj(n -> document(n, random)).toList());
    }
    // Some segments are to have deletions, and others none.
    NODE.post("/users/_delete_by_query?refresh=true", "{query: {range: {n: {lt: 40}}}}");
  }

  private static Map<String, Object> document(int n, Random random) {
    List<String> lines = new ArrayList<>();
    for (int count = random.nextInt(8) == 0 ? random.nextInt(4) : 1; count > 0; count--) {
      String user =
          List.of("al", "Zoë", "", "u" + random.nextInt(1 + random.nextInt(60)))
              .get(Math.min(3, random.nextInt(8)));
      lines.add(
          "job "
              + n
              + (random.nextInt(10) == 0
                  ? " idle"
                  : " user="
                      + user
                      + List.of("", " ok", ", failed", "、ok").get(random.nextInt(4))));
    }
    List<String> users =
        lines.stream()
            .flatMap(line -> KEY.matcher(line).results())
            .map(match -> match.group(1))
            .toList();
    return Map.of("message", lines, "user", users, "time", 60_000L * n, "n", n);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aggs: {a: {AGG}}}",
        "aggs: {a: {AGG, size: 1000}}}",
        "aggs: {a: {AGG, size: 8, shard_size: 8, show_term_doc_count_error: true}}}",
        "aggs: {a: {AGG, size: 100, min_doc_count: 20, shard_min_doc_count: 5}}}",
        "aggs: {a: {AGG, order: {_key: 'desc'}}}}",
        "aggs: {a: {AGG, order: {_count: 'asc'}}}}",
        "aggs: {a: {AGG, include: 'u1.*', exclude: 'u1[05]'}}}",
        "aggs: {a: {AGG, missing: 'nobody'}}}",
        "query: {range: {n: {gte: 2100}}}, aggs: {a: {AGG}}}",
        "query: {term: {n: 77}}, aggs: {a: {AGG}}}",
        "query: {match_none: {}}, aggs: {a: {AGG}}}",
        "query: {substring: {message: 'failed'}}, aggs: {a: {AGG}}, b: {max: {field: 'n'}}}",
        "aggs: {a: {AGG}, aggs: {t: {date_histogram: {field: 'time', fixed_interval: '12h'}}}}}",
        "aggs: {a: {AGG, order: {m: 'desc'}}, aggs: {m: {max: {field: 'n'}}}}}",
        "aggs: {t: {date_histogram: {field: 'time', fixed_interval: '12h'}, aggs: {a: {AGG, size: 3}}}}}",
        "aggs: {g: {global: {}, aggs: {a: {AGG}}}}}",
        "aggs: {a: {AGG}}, s: {sum_bucket: {buckets_path: 'a>_count'}}}"
      })
  void answersAsTermsDoes(String body) {
    for (String mode : List.of("none", "all")) {
      NODE.put("/users/_settings", "{'search.concurrent_segment_search.mode': '" + mode + "'}");
      String request = "{size: 0, " + body + "}";
      JsonNode stock =
          NODE.post("/users/_search?request_cache=false", request.replace("AGG", STOCK));
      for (Node asked : List.of(NODE, CLUSTER.second)) {
        assertEquals(
            stock.get("aggregations"),
            asked
                .post("/users/_search?request_cache=false", request.replace("AGG", OURS))
                .get("aggregations"),
            mode);
      }
    }
  }

  @Test
  void aDeletedDocumentAddsNoEmptyBucket() {
    NODE.create(
        "forgotten", "{'merge.policy.deletes_pct_allowed': 50}", "{message: {type: 'substring'}}");
    NODE.index(
        "forgotten",
        0,
        List.of(
            "{message: 'user=secret'}",
            "{message: 'user=al'}",
            "{message: 'user=bo'}",
            "{message: 'x'}",
            "{message: 'y'}"));
    NODE.delete("/forgotten/_doc/0?refresh=true");
    String request =
        "{size: 0, query: {ids: {values: ['1']}}, aggs: {a: {" + OURS + ", min_doc_count: 0}}}}";
    assertEquals(
        Json.of("[{key: 'al', doc_count: 1}, {key: 'bo', doc_count: 0}]"),
        buckets("forgotten", request));
  }

  @Test
  void caseNormalizersAndWeightedDocuments() {
    NODE.create(
        "weighted",
        "{}",
        "{message: {type: 'substring', fields: {low: {type: 'substring', normalizer: 'lowercase'}}}}");
    NODE.index(
        "weighted", 0, List.of("{message: 'USER=Al x', _doc_count: 5}", "{message: 'user=Al'}"));
    String request = "{size: 0, aggs: {a: {substring_terms: {%s}}}}";
    assertEquals(
        Json.of("[{key: 'Al', doc_count: 6}]"),
        buckets(
            "weighted",
            request.formatted("field: 'message', after: 'User=', case_insensitive: true")));
    assertEquals(
        Json.of("[{key: 'al', doc_count: 6}]"),
        buckets("weighted", request.formatted("field: 'message.low', after: 'User='")));
    assertEquals(
        Json.of("[]"), buckets("weighted", request.formatted("field: 'unmapped', after: 'user='")));
  }

  @Test
  void anOrderByAMissingAggregationIsRefusedAsForTerms() {
    NODE.create("unordered", "{}", "{message: {type: 'substring'}}");
    NODE.index("unordered", 0, List.of("{message: 'user=al'}"));
    for (String aggregation : List.of(OURS, "terms: {field: 'message'")) {
      String request = "{aggs: {a: {" + aggregation + ", order: {m: 'asc'}}}}}";
      String response = NODE.search("unordered", request).body().toString();
      assertTrue(response.contains("Invalid aggregation order path [m]"), response);
    }
  }

  @Test
  void theTableOfBucketsIsChargedToTheBreaker() {
    NODE.create("ids", "{}", "{message: {type: 'substring'}}");
    NODE.index(
        "ids",
        0,
        IntStream.range(0, 100)
            .mapToObj(
                n ->
                    Map.of(
                        "message",
                        IntStream.range(0, 1000).mapToObj(i -> "user=" + n + "-" + i).toList()))
            .toList());
    String request = "{size: 0, aggs: {a: {" + OURS + "}}}}";
    NODE.put("/_cluster/settings", "{transient: {'indices.breaker.request.limit': '1mb'}}");
    try {
      assertEquals(429, NODE.search("ids", request).status());
    } finally {
      NODE.put("/_cluster/settings", "{transient: {'indices.breaker.request.limit': null}}");
    }
    assertEquals(
        99_990, NODE.search("ids", request).ok().at("/aggregations/a/sum_other_doc_count").asInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "field: 'message' | [after]",
        "field: 'message', after: '' | [after]",
        "field: 'message', after: ['a'] | single text",
        "after: 'a' | [field]",
        "field: 'user', after: 'a' | type [keyword]",
        "field: 'message', after: 'a', script: 'x' | [script]",
        "field: 'message', after: 'a', size: 0 | [size]",
        "field: 'message', after: 'a', colour: 1 | [colour]"
      })
  void badOptionsAreRefusedByName(String options, String cause) {
    Node.Response response =
        NODE.search("users", "{aggs: {a: {substring_terms: {" + options + "}}}}");
    assertEquals(400, response.status());
    assertTrue(response.body().toString().contains(cause), response.body()::toString);
  }

  private static JsonNode buckets(String index, String request) {
    return NODE.search(index, request).ok().at("/aggregations/a/buckets");
  }
}
