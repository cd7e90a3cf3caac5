package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code substring} query, and what sets the other queries apart from those on a keyword. */
class QueryIT {
  private static final Node NODE = Cluster.get().first;

  @BeforeAll
  static void index() {
    NODE.create(
        "queries",
        "{}",
        "{f: {type: 'substring'}, low: {type: 'substring', normalizer: 'lowercase'}, k: {type: 'keyword'}}");
    NODE.index(
        "queries",
        0,
        Stream.of(
                "del C:\\tmp\\* now",
                "del C:\\tmp\\a now",
                "Connection reset",
                "ΣΊΣΥΦΟΣ",
                "port 8080",
                "a*c",
                "abc",
                "abd",
                "")
            .map(value -> Map.of("f", value, "low", value, "k", value))
            .toList());
  }

  private static Node.Response search(String query) {
    return NODE.search("queries", "{query: %s}".formatted(query));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          {substring: {f: 'C:\\\\tmp\\\\*'}}                                   -> [0]
          {substring: {f: 808}}                                                -> [4]
          {substring: {f: ''}}                                                 -> [0, 1, 2, 3, 4, 5, 6, 7, 8]
          {substring: {f: 'TION RE'}}                                          -> []
          {substring: {low: 'TION RE'}}                                        -> [2]
          {substring: {f: {value: 'TION RE', case_insensitive: true}}}         -> [2]
          {substring: {f: {value: 'nectoin', max_edits: 1}}}                   -> []
          {substring: {f: {value: 'nectoin', max_edits: 2}}}                   -> [2]
          {substring: {f: {value: 'NECTON', max_edits: 1, case_insensitive: true}}} -> [2]
          {substring: {unmapped: 'a'}}                                         -> []
          {term: {f: 'a*c'}}                                                   -> [5]
          {term: {f: 'a?c'}}                                                   -> []
          {term: {f: {value: 'σίσυφος', case_insensitive: true}}}              -> [3]
          {prefix: {f: {value: 'σίσ', case_insensitive: true}}}                -> [3]
          {wildcard: {f: {value: '*ίσυ*', case_insensitive: true}}}            -> [3]
          {regexp: {f: {value: '.*ίσυ.*', case_insensitive: true}}}            -> [3]
          {regexp: {f: {value: '[a-c]onn.*', case_insensitive: true}}}         -> [2]
          {regexp: {f: '.*o.{13}t'}}                                           -> [2]
          {query_string: {query: 'f:*Conn*'}}                                  -> [2]
          {query_string: {query: 'f:*CONN*'}}                                  -> []
          {query_string: {query: 'low:*CONN*'}}                                -> [2]
          {query_string: {query: 'f:/Conn.*t/'}}                               -> [2]
          """)
  void finds(String query, String ids) {
    assertEquals(ids, NODE.ids("queries", query).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          {substring: {}}                                  -> needs a field
          {substring: {f: null}}                           -> needs a single value for [f]
          {substring: {f: [{}]}}                           -> takes only texts in the list for [f]
          {substring: {f: {}}}                             -> needs a [value]
          {substring: {f: {value: {a: 1}}}}                -> needs a single value for [value]
          {substring: {f: 'a', low: 'b'}}                  -> takes one field, but has [f] and [low]
          {substring: {f: {value: 'a', slop: 1}}}          -> does not support [slop]
          {substring: {f: {value: 'a', max_edits: 3}}}     -> [max_edits] of 0, 1 or 2, not [3]
          {substring: {f: {value: 'a', max_edits: 0.5}}}   -> [max_edits] of 0, 1 or 2, not [0.5]
          {substring: {k: {value: 'a', whole_word: true}}} -> [k], which is of type [keyword]
          {regexp: {f: 'a(b'}}                             -> [regexp] query on [f] is refused
          {fuzzy: {f: {value: 'a', max_expansions: 0}}}    -> must be positive
          {span_term: {f: 'abc'}}                          -> Cannot extract a term
          """)
  void refuses(String query, String reason) {
    search(query).assertRefused(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{post_filter: %s}",
        "{aggs: {a: {filter: %s}}}",
        "{query: {bool: {must_not: %s}}}",
        "{highlight: {fields: {f: {highlight_query: %s}}}}"
      })
  void aBadPatternIsRefusedWhereverItStands(String request) {
    NODE.search("queries", request.formatted("{regexp: {f: 'a(b'}}")).assertRefused("is refused");
    NODE.search("queries", request.formatted("{query_string: {query: 'f:/(/'}}"))
        .assertRefused("[regexp] query on [f] is refused");
    assertFalse(NODE.logText().contains("onPreQueryPhase listener"));
  }

  @Test
  void aBadPatternIsNotValid() {
    JsonNode result = NODE.post("/queries/_validate/query", "{query: {regexp: {f: 'a(b'}}}");
    assertEquals(Json.of("false"), result.get("valid"));
  }

  @Test
  void aPatternOverTheLimitIsRefused() {
    search("{wildcard: {f: '*%s*'}}".formatted("a".repeat(100_001))).assertRefused("is refused");
    search("{fuzzy: {f: '%s'}}".formatted("a".repeat(50_001)))
        .assertRefused("over 50000 characters");
  }

  @Test
  void aPatternTooBigForKeywordWorks() {
    String query = "{wildcard: {%s: '*o?????????????t'}}";
    search(query.formatted("k").replace("?t", "????????t")).assertRefused("determiniz");
    assertEquals(List.of(), NODE.ids("queries", query.formatted("f").replace("?t", "????????t")));
    assertEquals(List.of(2), NODE.ids("queries", query.formatted("f")));
  }

  @Test
  void termsMayHoldMillionsOfCharacters() {
    List<String> values = new ArrayList<>(List.of("abc"));
    IntStream.range(0, 2_100).forEach(i -> values.add(i + "x".repeat(2_000)));
    values.add("port 8080");
    assertEquals(List.of(4, 6), NODE.ids("queries", Map.of("terms", Map.of("f", values))));
  }

  @Test
  void boostAndNameApply() {
    JsonNode hit =
        search("{substring: {f: {value: 'reset', boost: 2.5, _name: 'why'}}}")
            .ok()
            .at("/hits/hits/0");
    assertEquals(2.5, hit.get("_score").asDouble());
    assertEquals(Json.of("['why']"), hit.get("matched_queries"));
  }

  @Test
  void fuzzyRanksCloserValuesFirstAsKeywordDoes() {
    String query = "{fuzzy: {%s: {value: 'abd', fuzziness: 2}}}";
    assertEquals(List.of(7, 6, 5), Json.ids(search(query.formatted("k")).ok()));
    assertEquals(List.of(7, 6, 5), Json.ids(search(query.formatted("f")).ok()));
  }

  @Test
  void theQueryCanBeStoredAsAnAliasFilter() {
    NODE.put(
        "/queries/_alias/resets",
        "{filter: {substring: {f: {value: 'RESIT', max_edits: 1, case_insensitive: true}}}}");
    assertEquals(List.of(2), NODE.ids("resets", "{match_all: {}}"));
  }

  @Test
  void theQueryIsPrintedAsItWasParsed() {
    String query =
        "{substring: {f: {value: 'a\"b', case_insensitive: true, max_edits: 1, boost: 2.0, _name: 'n'}}}";
    NODE.put("/queries/_settings", "{'search.slowlog.threshold.query.warn': '0ms'}");
    search(query).ok();
    NODE.put("/queries/_settings", "{'search.slowlog.threshold.query.warn': null}");
    assertTrue(NODE.logText().contains(Json.of(query).toString()));
  }

  @Test
  void onlyWhatUsesTheTreeIsAllowedWithoutExpensiveQueries() {
    NODE.put("/_cluster/settings", "{persistent: {'search.allow_expensive_queries': false}}");
    try {
      for (String query :
          List.of(
              "{substring: {f: 'tion re'}}",
              "{term: {f: 'Connection reset'}}",
              "{prefix: {f: 'Conn'}}",
              "{wildcard: {f: {value: '*TION*set', case_insensitive: true}}}",
              "{regexp: {f: '.*tion [a-z]+'}}",
              "{fuzzy: {f: 'Conection rest'}}",
              "{query_string: {query: 'f:*nnec*'}}")) {
        assertEquals(List.of(2), NODE.ids("queries", query), query);
      }
      search("{regexp: {f: '[^a]{3}[^b]+'}}").assertRefused("search.allow_expensive_queries");
      search("{query_string: {query: 'f:/[^a]{3}[^b]+/'}}")
          .assertRefused("allow_expensive_queries");
    } finally {
      NODE.put("/_cluster/settings", "{persistent: {'search.allow_expensive_queries': null}}");
    }
  }

  @Test
  void profileAndExplainSayWhetherTreesOrAScanAnswered() {
    assertEquals(List.of("suffix trees"), NODE.answeredBy("queries", "{wildcard: {f: '*reset*'}}"));
    assertEquals(List.of("scan"), NODE.answeredBy("queries", "{regexp: {f: '[^a]{3}[^b]+'}}"));
    JsonNode explained = NODE.post("/queries/_explain/2", "{query: {substring: {f: 'reset'}}}");
    assertTrue(explained.toString().contains("suffix tree"), explained::toString);
  }

  @Test
  void aRegexpInAQueryStringIsNeverMissedInSilence() {
    String query = "{query_string: {query: 'f:/.*tmp.*/'}}";
    int hits = NODE.ids("queries", "{regexp: {f: '.*tmp.*'}}").size();
    assertTrue(hits > 0);
    Node.Response direct = NODE.search("queries", "{post_filter: %s}".formatted(query));
    assertEquals(hits, direct.ok().at("/hits/total/value").asInt());
    assertEquals(List.of(), direct.warnings());
    Node.Response inside = NODE.search("queries", "{aggs: {a: {filter: %s}}}".formatted(query));
    assertEquals(hits, inside.ok().at("/aggregations/a/doc_count").asInt());
  }
}
