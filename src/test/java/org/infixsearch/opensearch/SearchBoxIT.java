package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Ranking, {@code match_mode} and regular expressions, over three shards. The node asked holds none
 * of them.
 */
class SearchBoxIT {
  private static final Node NODE = Cluster.get().second;
  private static final List<String> TOWNS =
      List.of("Nürnberg", "Am Berg", "Bergamo", "Bergen", "Berg", "Burg", "Bad Homburg 2");

  @BeforeAll
  static void fill() {
    NODE.create(
        "towns",
        "{number_of_shards: 3}",
        """
        {name: {type: 'substring', match_mode: 'contains', copy_to: 'name_exact'},
         name_exact: {type: 'substring'}, name_alias: {type: 'alias', path: 'name'},
         name_code: {type: 'keyword'}, land: {type: 'substring', match_mode: 'contains'}}
        """);
    NODE.index(
        "towns",
        0,
        TOWNS.stream()
            .map(
                name ->
                    name.equals("Bergen")
                        ? Map.of("name", name, "land", "Norway", "name_code", "BGO")
                        : Map.of("name", name))
            .toList());
  }

  private static String towns(JsonNode response) {
    return String.join(", ", Json.ids(response).stream().map(TOWNS::get).toList());
  }

  private static Node.Response search(String query) {
    return NODE.search("towns", "{query: " + query + "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          {substring: {name_exact: {value: 'berg', case_insensitive: true, ranked: true}}} -> Berg, Bergen, Bergamo, Am Berg, Nürnberg
          {substring: {name: {value: 'Bergen', max_edits: 2, ranked: true}}} -> Bergen, Berg, Bergamo, Am Berg
          {substring: {name: {value: ['Bergen', 'amo', 'Hom'], ranked: true}}} -> Bergen, Bad Homburg 2, Bergamo
          {substring: {name: {regexp: '(?i)b(?:e|o)rg$', ranked: true, whole_word: true}}} -> Berg, Am Berg
          {substring: {name: {regexp: '^[\\\\w\\\\s]+\\\\b\\\\d$'}}} -> Bad Homburg 2
          {substring: {name: {value: 'g.n', regexp: true}}} -> Bergen
          {substring: {name: {value: 'g.n', regexp: false}}} -> ``
          {substring: {'name*': {value: 'Berg', ranked: true}}} -> Berg, Bergen, Bergamo, Am Berg
          {substring: {'*': 'orwa'}} -> Bergen
          {substring: {'x*': 'Berg'}} -> ``
          {match: {name: 'BERG'}} -> Berg, Bergen, Bergamo, Am Berg, Nürnberg
          {match: {name_alias: ' am  nü '}} -> Am Berg, Nürnberg, Bergamo
          {match: {name: {query: 'berg am', operator: 'and'}}} -> Am Berg, Bergamo
          {match: {name: {query: 'berg en ür xx', minimum_should_match: 2}}} -> Bergen, Nürnberg
          {match: {name: {query: 'hamburg', fuzziness: 1}}} -> Bad Homburg 2
          {match: {name: {query: 'bergem am', fuzziness: 'AUTO', operator: 'and'}}} -> Bergamo, Am Berg
          {match: {name: 2}} -> Bad Homburg 2
          {match: {name: ' '}} -> ``
          {match_phrase: {name: 'M BER'}} -> Am Berg
          {match_phrase: {name: 'berg am'}} -> ``
          {match_phrase_prefix: {name: 'd hom'}} -> Bad Homburg 2
          {match_bool_prefix: {name: {query: 'ad omb', operator: 'and'}}} -> Bad Homburg 2
          {multi_match: {query: 'gam way', fields: ['name', 'land^2']}} -> Bergen, Bergamo
          {multi_match: {query: 'berg way', fields: ['name', 'land'], type: 'cross_fields', operator: 'and'}} -> Bergen
          {multi_match: {query: 'BGO', fields: ['name', 'name_code'], type: 'cross_fields'}} -> Bergen
          {multi_match: {query: 'Burg', fields: ['land', 'name_exact'], type: 'cross_fields'}} -> Burg
          {query_string: {query: 'name: burg', analyze_wildcard: true}} -> Burg, Bad Homburg 2
          {query_string: {query: 'name: "m b" OR orwa'}} -> Bergen, Am Berg
          {query_string: {query: 'berg am', default_field: 'name', default_operator: 'and'}} -> Am Berg, Bergamo
          {query_string: {query: 'name: Bu*', analyze_wildcard: true}} -> Burg, Bad Homburg 2
          {query_string: {query: 'name: Bergem~1'}} -> Bergen, Bergamo
          {simple_query_string: {query: 'burg + -"d h"', fields: ['name']}} -> Burg
          {simple_query_string: {query: 'Bu*', fields: ['name'], analyze_wildcard: true}} -> Burg, Bad Homburg 2
          {simple_query_string: {query: 'Am\\\\ B*', fields: ['name'], analyze_wildcard: true, default_operator: 'and'}} -> Am Berg
          {match: {name_exact: 'Berg'}} -> Berg
          {term: {name: 'Berg'}} -> Berg
          {term: {name: 'berg'}} -> ``
          {terms: {name: ['Am Berg', 'urg']}} -> Am Berg
          {prefix: {name: 'Bu'}} -> Burg
          {wildcard: {name: '*berg'}} -> Nürnberg
          {regexp: {name: 'Berg.'}} -> ``
          {fuzzy: {name: {value: 'Bergem', fuzziness: 1}}} -> Bergen
          {function_score: {query: {match: {name: 'burg'}}, functions: [{filter: {match: {name: 'bad'}}, weight: 9}]}} -> Bad Homburg 2, Burg
          """)
  void aQueryHasTheseHitsInThisOrder(String query, String expected) {
    assertEquals(expected, towns(search(query).ok()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      textBlock =
          """
          bern -> Bern, Bern-Mittelland District, CH | Bernstadt, Saxony, DE
          elm -> Elm Street Bakery | Elmo
          reader -> XmlStreamReader | Spreader
          marta lind -> Marta Lind | Anna Marta Lindqvist | Lind Marta
          olga o -> Olga Ortiz | Anna Olga Ortiz | Olga Ek
          blue\u00A0kettle\u0085red\u3000 -> Blue Kettle, red | Red Kettle, blue
          """)
  void typedTextFindsTheLikeliestHitFirst(String typed, String expected) {
    List<String> best = List.of(expected.split(" \\| "));
    String index = "typed-" + Integer.toHexString(typed.hashCode());
    NODE.create(index, "{}", "{f: {type: 'substring', match_mode: 'contains'}}");
    NODE.index(index, 0, best.reversed().stream().map(value -> Map.of("f", value)).toList());
    for (String query :
        List.of(
            "{match: {f: '%s'}}",
            "{match: {f: {query: '%s', operator: 'and', fuzziness: 'AUTO'}}}",
            "{match_bool_prefix: {f: '%s'}}",
            "{multi_match: {query: '%s', fields: ['f'], type: 'cross_fields'}}",
            "{query_string: {query: '%s', default_field: 'f'}}")) {
      JsonNode found = NODE.search(index, "{query: " + query.formatted(typed) + "}").ok();
      assertEquals(best, Json.ids(found).stream().map(best.reversed()::get).toList(), query);
    }
  }

  @Test
  void pagesFollowEachOtherByScore() {
    List<String> pages = new ArrayList<>();
    String after = "";
    for (int page = 0; page < 3; page++) {
      JsonNode found =
          NODE.search(
                  "towns",
                  "{query: {match: {name: 'berg'}}, size: 2, sort: ['_score', 'name_exact']"
                      + after
                      + "}")
              .ok();
      pages.add(towns(found));
      after = ", search_after: " + found.at("/hits/hits/1/sort");
    }
    assertEquals(List.of("Berg, Bergen", "Bergamo, Am Berg", "Nürnberg"), pages);
  }

  @Test
  void wordsAreHighlightedAndExplained() {
    JsonNode hit =
        NODE.search(
                "towns",
                "{query: {match: {name: 'HOM ur'}}, highlight: {fields: {name: {}}}, explain: true}")
            .ok()
            .at("/hits/hits/0");
    assertEquals("Bad <em>Hom</em>b<em>ur</em>g 2", hit.at("/highlight/name/0").asText());
    assertEquals(hit.get("_score"), hit.at("/_explanation/value"));
    assertTrue(hit.toString().contains("at the start of a word"), hit::toString);
  }

  @Test
  void theModeChangesOnALiveIndexAndNoCacheKeepsTheOldOne() {
    NODE.create("switched", "{}", "{f: {type: 'substring'}}");
    NODE.index("switched", 0, List.of("{f: 'timeout'}", "{f: 'a Timeout here'}"));
    List<Integer> counts = new ArrayList<>();
    for (String mode : List.of("exact", "contains", "exact")) {
      NODE.put(
          "/switched/_mapping",
          "{properties: {f: {type: 'substring', match_mode: '" + mode + "'}}}");
      JsonNode found = NODE.search("switched", "{size: 0, query: {match: {f: 'timeout'}}}").ok();
      counts.add(found.at("/hits/total/value").asInt());
    }
    assertEquals(List.of(1, 2, 1), counts);
    NODE.send(
            "PUT", "/switched/_mapping", "{properties: {f: {type: 'substring', match_mode: 'x'}}}")
        .assertRefused("[exact, contains]");
  }

  @Test
  void aWordThatTheNormalizerRemovesIsLeftOut() {
    NODE.create(
        "dashless",
        """
        {analysis: {char_filter: {dash: {type: 'pattern_replace', pattern: '-', replacement: ''}},
                    normalizer: {dashless: {char_filter: ['dash']}}}}
        """,
        "{f: {type: 'substring', match_mode: 'contains', normalizer: 'dashless'}}");
    NODE.index("dashless", 0, List.of("{f: 'KX-2041'}", "{f: 'KX-9'}"));
    assertEquals(
        List.of(0), NODE.ids("dashless", "{match: {f: {query: 'kx - 20-41', operator: 'and'}}}"));
  }

  @Test
  void storedQueriesLookForWordsToo() {
    NODE.create(
        "word-rules",
        "{}",
        "{rule: {type: 'percolator'}, f: {type: 'substring', match_mode: 'contains', store: true}}");
    NODE.index(
        "word-rules",
        0,
        Stream.of("{match: {f: 'TIME'}}", "{term: {f: 'time'}}", "{match_phrase: {f: 'a t'}}")
            .map(rule -> "{rule: " + rule + "}")
            .toList());
    assertEquals(
        List.of(0, 2),
        NODE.ids("word-rules", "{percolate: {field: 'rule', document: {f: 'a timeout'}}}"));
  }

  @Test
  void storedValuesComeBackAsFromAKeyword() {
    NODE.create(
        "stored",
        "{}",
        """
        {f: {type: 'substring', store: true, normalizer: 'lowercase', ignore_above: 5, copy_to: 'k'},
         k: {type: 'keyword', store: true, normalizer: 'lowercase', ignore_above: 5}}
        """);
    NODE.index("stored", 0, List.of("{f: ['Zé', 'too long', 'a']}"));
    JsonNode hit =
        NODE.search(
                "stored",
                "{query: {substring: {f: 'z'}}, stored_fields: ['*'], highlight: {fields: {f: {}}}}")
            .ok()
            .at("/hits/hits/0");
    assertEquals(Json.of("{f: ['zé', 'a'], k: ['zé', 'a']}"), hit.get("fields"));
    assertEquals("<em>Z</em>é", hit.at("/highlight/f/0").asText());
    assertTrue(NODE.get("/stored/_mapping").at("/stored/mappings/properties/f/store").asBoolean());
  }

  @Test
  void theLimitsApplyToWordsEvenInALenientQuery() {
    String word = "x".repeat(100_001);
    search("{match: {name: '" + word + "'}}").assertRefused("the limit is 100,000");
    search("{multi_match: {query: '" + word + "', lenient: true}}")
        .assertRefused("the limit is 100,000");
  }

  @Test
  void theMemoryBudgetAppliesToWords() {
    String limit = "{persistent: {'infix.max_request_memory': %s}}";
    NODE.put("/_cluster/settings", limit.formatted("'1mb'"));
    try {
      assertEquals(429, search("{match: {name: '" + "x".repeat(10_000) + "'}}").status());
    } finally {
      NODE.put("/_cluster/settings", limit.formatted("null"));
    }
  }

  @Test
  void aRegexpThatCannotBeRunIsRefusedByName() {
    search("{substring: {name: {regexp: 'a(?=b)'}}}").assertRefused("look-around");
    search("{substring: {name: {regexp: 'a', max_edits: 1}}}").assertRefused("[max_edits]");
    search("{substring: {name: {regexp: true}}}").assertRefused("needs a [value]");
    search("{substring: {name: {regexp: 'a', value: 'b'}}}").assertRefused("not in both");
  }

  @Test
  void theStockRegexpPointsToTheOption() {
    search("{regexp: {name: '\\\\bBerg'}}").assertRefused("has no \\\\b; for the usual syntax");
    for (String pattern : List.of("^Berg", "Berg$", "(?i)berg", "B[(?]rg\\\\$")) {
      List<String> warnings = search("{regexp: {name: '" + pattern + "'}}").warnings();
      assertEquals(
          !pattern.contains("["), warnings.toString().contains("[regexp] option"), pattern);
    }
  }
}
