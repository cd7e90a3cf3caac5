package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What people type into a search bar, under {@code match_mode: contains}, beside a {@code text}
 * field with the same values. The node asked does not hold the shard.
 */
class SearchBarIT {
  private static final Node NODE = Cluster.get().second;
  private static final List<String> PARSERS = List.of("query_string", "simple_query_string");
  private static final String FIELDS =
      """
      {f: {type: 'substring', match_mode: 'contains', copy_to: ['text', 'folded', 'exact']},
       text: {type: 'text'}, exact: {type: 'substring'},
       folded: {type: 'substring', match_mode: 'contains', normalizer: 'folded'}}
      """;
  private static final String ANALYSIS =
      "{analysis: {normalizer: {folded: {filter: ['lowercase', 'asciifolding']}}}}";
  private static final List<String> LINES =
      List.of(
          "INFO Retrying connect to server",
          "got CacheEvictedEvent, java.io.IOException",
          "WARN Address change detected",
          "WARN Failed to renew lease for client",
          "the lease failed",
          "Table lamp",
          "a Blue Kettle",
          "rm C:\\tmp\\*.log",
          "Café a+b(1)");

  @BeforeAll
  static void fill() {
    List<?> documents = LINES.stream().map(line -> Map.of("f", line)).toList();
    NODE.create("bar", ANALYSIS, FIELDS);
    NODE.index("bar", 0, documents);
    NODE.create("bar-alone", "{}", "{f: {type: 'substring', match_mode: 'contains'}}");
    NODE.index("bar-alone", 0, documents);
  }

  private static String query(String parser, String typed, String options) {
    return "{%s: {query: %s, %s}}".formatted(parser, Json.quote(typed), options);
  }

  private static List<Integer> ids(String list) {
    return Arrays.stream(list.split(" "))
        .filter(id -> !id.isEmpty())
        .map(Integer::valueOf)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          retry*                -> 0
          *Exception            -> 1
          *evicted*             -> 1
          Evict*                -> 1
          cache*event           -> 1
          ev?cted               -> 1
          ?ettl*                -> 6
          adress~1              -> 2
          ADRESS~               -> 2
          lmap~1                -> 5
          warn -renew*          -> 2
          warn -*enew           -> 2
          "failed lease"        -> ``
          "failed lease"~1      -> ``
          "failed lease"~2      -> 3 4
          "lease failed"~1      -> 4
          "lease failed"~4      -> 3 4
          "warn renew client"~3 -> ``
          "warn renew client"~4 -> 3
          "failed lease"~500    -> 3 4
          "kettle"~2            -> 6
          "caf a+b(1"~1         -> 8
          "*.log"               -> 7
          "t*e"                 -> ``
          tmp\\\\\\**           -> 7
          *tmp\\\\*.log         -> 7
          blue\\ ket*           -> 6
          kettle\\ blu*         -> ``
          blue\u00a0kettle      -> 6
          kettle\u00a0blu*      -> 6
          *lue\u00a0kettle      -> 6
          blue\u202fketle~1     -> 6
          "blue\u00a0kettle"    -> 6
          "kettle\u00a0blue"~2  -> 6
          """)
  void bothParsersFindItAnywhereInAnyCase(String typed, String expected) {
    for (String parser : PARSERS) {
      for (boolean analyze : List.of(false, true)) {
        String options = "default_operator: 'and', analyze_wildcard: " + analyze;
        String overAllFields = query(parser, typed, options);
        assertEquals(ids(expected), NODE.ids("bar-alone", overAllFields), overAllFields);
        for (String field : List.of("f", "folded")) {
          String query = query(parser, typed, options + ", fields: ['" + field + "']");
          assertEquals(ids(expected), NODE.ids("bar", query), query);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          {query_string: {query: 'f:retry* OR f:(*KETT* OR adress~1)'}} -> 0 2 6
          {query_string: {query: 'folded:cafe* AND folded:*CAFÈ AND folded:kafe~1'}} -> 8
          {query_string: {query: 'f:\\\\**'}} -> 7
          {query_string: {query: 'f:t\\\\*e'}} -> ``
          {query_string: {query: 'f:** AND NOT f:*e*'}} -> 7 8
          {query_string: {query: 'f:lam*', minimum_should_match: 1}} -> 5
          {query_string: {query: 'f:"failed lease"', phrase_slop: 2}} -> 3 4
          {query_string: {query: 'f:lmap~1', fuzzy_transpositions: false}} -> ``
          {query_string: {query: 'exact:retry* exact:*lamp exact:Tabel~1'}} -> 5
          {simple_query_string: {query: 'lmap~1', fields: ['f'], fuzzy_transpositions: false}} -> ``
          {simple_query_string: {query: '*WARN*', fields: ['exact']}} -> ``
          {match: {f: 't*e'}} -> ``
          {match: {f: {query: 'lmap', fuzziness: 'AUTO'}}} -> 5
          {match: {f: {query: 'lmap', fuzziness: 'AUTO', fuzzy_transpositions: false}}} -> ``
          {multi_match: {query: 'lmap', fields: ['f', 'folded'], fuzziness: 1}} -> 5
          {multi_match: {query: 'lmap', fields: ['f'], fuzziness: 1, fuzzy_transpositions: false}} -> ``
          {match_phrase: {f: {query: 'failed lease', slop: 2}}} -> 3 4
          {match_phrase: {f: {query: 'Renew, lease', analyzer: 'standard'}}} -> 3
          {match_phrase_prefix: {f: {query: 'warn ren', slop: 2}}} -> 3
          {multi_match: {query: 'failed lease', fields: ['f', 'folded'], type: 'phrase', slop: 2}} -> 3 4
          {prefix: {f: {value: 'lamp', rewrite: 'constant_score'}}} -> ``
          {wildcard: {f: 'lam*'}} -> ``
          {fuzzy: {f: 'lmap'}} -> ``
          {substring: {exact: {value: 'lmap', max_edits: 1}}} -> ``
          {substring: {exact: {value: 'lmap', max_edits: 1, transpositions: true}}} -> 5
          {substring: {exact: {value: 'lmap', max_edits: 1, transpositions: true, ranked: true}}} -> 5
          {substring: {exact: {value: 'lamp', transpositions: true}}} -> 5
          """)
  void aQueryHasTheseHits(String query, String expected) {
    assertEquals(ids(expected), NODE.ids("bar", query));
  }

  @Test
  void noHitOfATextFieldOrOfThePlainWordIsLost() {
    Random random = new Random(Cluster.SEED);
    List<String> words = List.of("retry", "Retrying", "lease", "RELEASE", "org.acme.Lease", "17");
    List<String> gaps = List.of(" ", " ", ", ", " - ", "=", ": [", "\n");
    List<Map<String, String>> documents = new ArrayList<>();
    for (int doc = 0; doc < 60; doc++) {
      Stream<String> line = Stream.generate(() -> pick(words, random) + pick(gaps, random));
      documents.add(Map.of("f", line.limit(1 + random.nextInt(6)).collect(Collectors.joining())));
    }
    NODE.create("bar-random", ANALYSIS, FIELDS);
    NODE.index("bar-random", 0, documents);
    int found = 0;
    for (int round = 0; round < 60; round++) {
      String word = pick(words, random);
      int cut = 1 + random.nextInt(word.length() - 1);
      String head = word.substring(0, cut);
      String tail = word.substring(cut);
      String typed =
          switch (round % 6) {
            case 0 -> head + "*";
            case 1 -> "*" + tail + pick(List.of("", "*"), random);
            case 2 -> head + "*" + tail;
            case 3 -> head + "x" + tail + "~1";
            case 4 -> "\"%s %s\"~%d".formatted(word, pick(words, random), 1 + random.nextInt(4));
            default -> "\"%s lease %s\"~3".formatted(word, pick(words, random));
          };
      String parser = pick(PARSERS, random);
      String options = "analyze_wildcard: " + random.nextBoolean() + ", fields: ['%s']";
      String ours = options.formatted(pick(List.of("f", "folded"), random));
      List<Integer> hits = NODE.ids("bar-random", query(parser, typed, ours));
      String plain = typed.replaceAll("[*]|~\\d", "");
      assertTrue(hits.containsAll(NODE.ids("bar-random", query(parser, plain, ours))), typed);
      // Only query_string knows every wildcard on a text field.
      List<Integer> ofText =
          NODE.ids("bar-random", query("query_string", typed, options.formatted("text")));
      assertTrue(hits.containsAll(ofText), parser + " " + typed);
      found += ofText.size();
    }
    assertTrue(found > 0);
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Test
  void slopCountsWordsAsOnATextField() {
    NODE.create("bar-slop", ANALYSIS, FIELDS);
    NODE.index(
        "bar-slop",
        0,
        IntStream.range(0, 12)
            .mapToObj(
                n -> (n < 6 ? "left %sright" : "right %sleft").formatted("a.b - ".repeat(n % 6)))
            .map(line -> Map.of("f", line))
            .toList());
    for (int slop = 0; slop < 8; slop++) {
      String query = "{match_phrase: {%s: {query: 'left right', slop: " + slop + "}}}";
      List<Integer> expected = NODE.ids("bar-slop", query.formatted("text"));
      assertFalse(expected.isEmpty());
      assertEquals(expected, NODE.ids("bar-slop", query.formatted("f")), query);
    }
  }

  @Test
  void intervalsCannotBorrowTheField() {
    String query = "{intervals: {text: {wildcard: {pattern: 'Table*', use_field: 'f'}}}}";
    NODE.search("bar", "{query: " + query + "}").assertRefused("interval");
  }

  @Test
  void slopHasTheHitsOfATextFieldForAnyWordsInAnyOrder() {
    Random random = new Random(1);
    List<String> words = List.of("one", "two", "three", "four", "x", "→", "a.b");
    Supplier<String> line =
        () -> random.ints(8, 0, words.size()).mapToObj(words::get).collect(Collectors.joining(" "));
    NODE.create("bar-phrases", ANALYSIS, FIELDS);
    NODE.index(
        "bar-phrases", 0, Stream.generate(line).limit(100).map(text -> Map.of("f", text)).toList());
    for (String phrase : List.of("one two", "one two three", "four two one three")) {
      for (int slop : new int[] {1, 2, 3, 5, 2_000_000_000}) {
        String query = "{match_phrase: {%s: {query: '" + phrase + "', slop: " + slop + "}}}";
        assertEquals(
            NODE.ids("bar-phrases", query.formatted("text")),
            NODE.ids("bar-phrases", query.formatted("f")),
            query);
      }
    }
  }

  @Test
  void aWordWithAStarIsHighlighted() {
    for (String parser : PARSERS) {
      String query = query(parser, "evict* *io*tion", "analyze_wildcard: true");
      assertEquals(
          "got Cache<em>Evict</em>edEvent, java.<em>io.IOException</em>",
          NODE.search("bar-alone", "{query: " + query + ", highlight: {fields: {f: {}}}}")
              .ok()
              .at("/hits/hits/0/highlight/f/0")
              .asText());
    }
  }

  @Test
  void storedQueriesAreReadInTheSameWay() {
    NODE.create(
        "bar-rules",
        "{}",
        "{rule: {type: 'percolator'}, f: {type: 'substring', match_mode: 'contains'}}");
    NODE.index(
        "bar-rules",
        0,
        Stream.of(
                "{query_string: {query: 'f:LAM* AND f:*abl? AND f:lmap~1', analyze_wildcard: true}}",
                "{simple_query_string: {query: '*LAM*', fields: ['f']}}",
                "{match_phrase: {f: {query: 'lamp table', slop: 2}}}",
                "{substring: {f: {value: 'lmap', max_edits: 1, transpositions: true}}}",
                "{substring: {f: {value: 'lmap', max_edits: 1}}}")
            .map(rule -> "{rule: " + rule + "}")
            .toList());
    assertEquals(
        List.of(0, 1, 2, 3),
        NODE.ids("bar-rules", "{percolate: {field: 'rule', document: {f: 'Table lamp'}}}"));
  }
}
