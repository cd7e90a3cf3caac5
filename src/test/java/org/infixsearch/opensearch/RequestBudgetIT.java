package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Patterns that are each within the limits cannot together take a node's memory or time. */
class RequestBudgetIT {
  private static final Node NODE = Cluster.get().first;

  @BeforeAll
  static void index() {
    NODE.create("budget", "{}", "{f: {type: 'substring'}}");
    NODE.index("budget", 0, List.of("{f: 'abc1'}", "{f: 'no match'}"));
  }

  /** After every test, whichever way its requests ended. */
  @AfterEach
  void theBreakerIsRefunded() throws Exception {
    Node.await(
        "the breaker to be refunded",
        () ->
            NODE.get("/_nodes/first/stats/breaker")
                    .findPath("request")
                    .get("estimated_size_in_bytes")
                    .asLong()
                == 0);
  }

  private static String regexp(int n) {
    return "([a-z]{0,%d}[0-9]?){200}".formatted(1990 - n);
  }

  private static String anyOf(int clauses, IntFunction<String> clause) {
    return IntStream.range(0, clauses)
        .mapToObj(clause)
        .collect(Collectors.joining(", ", "{bool: {should: [", "]}}"));
  }

  private static String large(int clauses) {
    return anyOf(clauses, n -> "{regexp: {f: '%s'}}".formatted(regexp(n)));
  }

  private static void assertBreaks(Node.Response response, String cause) {
    assertEquals(429, response.status(), response.body()::toString);
    assertTrue(response.body().toString().contains(cause), response.body()::toString);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{query: %s}",
        "{post_filter: %s}",
        "{aggs: {a: {filter: %s}}}",
        "{rescore: {query: {rescore_query: %s}}}",
        "{highlight: {fields: {f: {highlight_query: %s}}}}"
      })
  void tooManyLargePatternsAreRefusedWhereverTheyStand(String request) {
    assertBreaks(NODE.search("budget", request.formatted(large(100))), "infix.max_request_memory");
  }

  @Test
  void alsoInAnExplainAndInALenientQueryString() {
    assertBreaks(
        NODE.send("POST", "/budget/_explain/0", "{query: %s}".formatted(large(100))),
        "infix.max_request_memory");
    assumeTrue(Cluster.isAtLeast("3.2"), "Lucene's parser gives up on these patterns first");
    String lenient =
        anyOf(100, n -> "{query_string: {query: '/%s/', lenient: true}}".formatted(regexp(n)));
    assertBreaks(
        NODE.search("budget", "{query: %s}".formatted(lenient)), "infix.max_request_memory");
  }

  @Test
  void aFewLargePatternsAndManySmallOnesAnswer() {
    assertEquals(List.of(0), NODE.ids("budget", large(2)));
    assertTrue(
        NODE.post("/budget/_explain/0", "{query: %s}".formatted(large(2)))
            .get("matched")
            .asBoolean());
    assertEquals(
        List.of(0), NODE.ids("budget", anyOf(1000, n -> "{regexp: {f: '[a-z]+%d'}}".formatted(n))));
  }

  @Test
  void aRequestThatFailsWhileItIsParsedLeavesNothingCharged() {
    NODE.search("budget", "{query: {bool: {must: [%s, {regexp: {f: '('}}]}}}".formatted(large(2)))
        .assertRefused("is refused");
  }

  @Test
  void checkingTheFilterOfAnAliasLeavesNothingCharged() {
    for (int i = 0; i < 12; i++) {
      NODE.put("/budget/_alias/budget-" + i, "{filter: %s}".formatted(large(1)));
    }
    assertEquals(List.of(0), NODE.ids("budget-0", large(1)));
  }

  @Test
  void explainingEveryHitIsNotChargedForEach() {
    NODE.create(
        "budget-explained",
        "{'search.concurrent_segment_search.mode': 'all', 'search.concurrent.max_slice_count': 4}",
        "{f: {type: 'substring'}}");
    List<String> values = IntStream.range(100, 200).mapToObj(n -> "x".repeat(2000) + n).toList();
    NODE.index("budget-explained", 0, values.stream().map(value -> Map.of("f", value)).toList());
    Object fuzzy =
        Map.of(
            "fuzzy",
            Map.of("f", Map.of("value", values.getFirst(), "fuzziness", 2, "max_expansions", 100)));
    for (Object query : List.of(fuzzy, Map.of("terms", Map.of("f", values)))) {
      Object request = Map.of("query", query, "size", 100, "explain", true);
      assertEquals(100, Json.ids(NODE.search("budget-explained", request).ok()).size());
    }
  }

  @Test
  void theRequestBreakerBoundsAllRequestsTogether() {
    NODE.put("/_cluster/settings", "{persistent: {'indices.breaker.request.limit': '20mb'}}");
    try {
      assertBreaks(NODE.search("budget", "{query: %s}".formatted(large(1))), "<substring_query>");
    } finally {
      NODE.put("/_cluster/settings", "{persistent: {'indices.breaker.request.limit': null}}");
    }
  }

  /** Each of these is long to compile, and next to nothing once it is compiled. */
  private static String slowToCompile(int n) {
    return "{regexp: {f: 'abc1|([a-z]{1,%d}&[a-z]{1,400}0)'}}".formatted(1200 - n % 1000);
  }

  @Test
  void compilingIsLimitedInAllThoughEachPatternFreesItsMemory() {
    assertEquals(List.of(0), NODE.ids("budget", anyOf(5, RequestBudgetIT::slowToCompile)));
    assertBreaks(
        NODE.search("budget", "{query: %s}".formatted(anyOf(1000, RequestBudgetIT::slowToCompile))),
        "to compile one after another");
  }

  @Test
  void smallIntersectionsAndEscapedOperatorsAreNotTakenForLargeOnes() {
    for (String pattern : List.of("[a-z]{3}%d&a.*", "[a-z]{1,900}%d|a{900}\\\\&\\\\~")) {
      assertEquals(
          List.of(0),
          NODE.ids(
              "budget", anyOf(200, n -> "{regexp: {f: '%s'}}".formatted(pattern.formatted(n)))));
    }
  }

  @Test
  void highlightsAreChargedWithTheirTagsAndOverAllHits() {
    NODE.create("budget-marks", "{}", "{f: {type: 'substring'}}");
    NODE.index("budget-marks", 0, Collections.nCopies(1000, Map.of("f", "0".repeat(300))));
    String request =
        "{size: %d, query: {substring: {f: '0'}}, highlight: {pre_tags: ['%s'], post_tags: ['>'], fields: {f: {}}}}";
    NODE.put("/_cluster/settings", "{persistent: {'infix.max_request_memory': '2mb'}}");
    try {
      NODE.search("budget-marks", request.formatted(100, "<")).ok();
      assertBreaks(NODE.search("budget-marks", request.formatted(1000, "<")), "fewer hits");
      assertBreaks(
          NODE.search("budget-marks", request.formatted(1, "<".repeat(10_000))), "fewer hits");
    } finally {
      NODE.put("/_cluster/settings", "{persistent: {'infix.max_request_memory': null}}");
    }
  }
}
