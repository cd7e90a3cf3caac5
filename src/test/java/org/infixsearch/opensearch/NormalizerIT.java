package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.infixsearch.pattern.normalize.Cut;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of query gets its text normalized in its place, by OpenSearch's own filters. */
class NormalizerIT {
  private static final Node NODE = Cluster.get().first;

  @BeforeAll
  static void index() {
    create(
        "strip",
        "char_filter: ['strip'], filter: ['lowercase']",
        "KX-2041",
        "KX204177",
        "kx 20-4188/BL",
        "ZZ-9");
    create("fold", "filter: ['asciifolding', 'lowercase']", "Why?", "Whys");
    create("trim", "filter: ['trim']", "steel bolt", "steelbolt", " user: ann");
    create("zeros", "char_filter: ['zeros']", "007", "1007", "107");
  }

  private static void create(String name, String normalizer, String... values) {
    NODE.create(
        "normal-" + name,
        """
        {analysis: {normalizer: {n: {%s}}, char_filter: {
          strip: {type: 'pattern_replace', pattern: '[^A-Za-z0-9]', replacement: ''},
          zeros: {type: 'pattern_replace', pattern: '^0+', replacement: ''},
          sounds: {type: 'mapping', mappings: ['ph => f', '- => ']}}}}
        """
            .formatted(normalizer),
        """
        {f: {type: 'substring', normalizer: 'n', copy_to: 'words'}, plain: {type: 'substring'},
         words: {type: 'substring', normalizer: 'n', match_mode: 'contains'}}
        """);
    NODE.index(
        "normal-" + name, 1, Stream.of(values).map(v -> Map.of("f", v, "plain", v)).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          strip -> {regexp: {f: '.*41.*'}}                                -> [1, 2, 3]
          strip -> {regexp: {f: 'KX[- ]?[0-9]{2}-?4[0-9]'}}               -> [1]
          strip -> {query_string: {query: 'f:*88\\\\/BL*'}}               -> [3]
          strip -> {query_string: {query: 'f:/.*20-41.*/'}}               -> [1, 2, 3]
          strip -> {substring: {f: ['ZZ', '/BL']}}                        -> [3, 4]
          strip -> {substring: {f: {value: 'X-2O41', max_edits: 1}}}      -> [1, 2, 3]
          strip -> {term: {f: {value: 'zz 9', case_insensitive: true}}}   -> [4]
          strip -> {match: {f: 'zz 9'}}                                   -> [4]
          strip -> {range: {f: {gte: 'Z-Z'}}}                             -> [4]
          fold  -> {wildcard: {f: '*why？*'}}                             -> [1]
          fold  -> {wildcard: {f: '*\\\\WHY?'}}                           -> [1, 2]
          trim  -> {wildcard: {f: 'stee? bolt'}}                          -> [1]
          trim  -> {regexp: {f: 'stee. bolt '}}                           -> [1]
          trim  -> {prefix: {f: 'steel '}}                                -> [1]
          trim  -> {substring: {f: ' bolt'}}                              -> [1]
          trim  -> {match_bool_prefix: {f: 'steel '}}                     -> [1]
          trim  -> {simple_query_string: {query: 'steel\\\\ *', fields: ['f'], analyze_wildcard: true}} -> [1]
          zeros -> {wildcard: {f: '1?07'}}                                -> [2]
          zeros -> {wildcard: {f: '*007'}}                                -> [1, 2]
          zeros -> {substring: {f: '00'}}                                 -> [2]
          zeros -> {term: {f: '07'}}                                      -> [1]
          """)
  void finds(String index, String query, String ids) {
    assertEquals(ids, NODE.ids("normal-" + index, query).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          {query: {substring: {f: ['ZZ', '-']}}}                    -> leaves too little of \\"-\\"
          {query: {wildcard: {f: '*/*'}}}                           -> leaves too little of \\"/\\"
          {query: {query_string: {query: '*-*', fields: ['f']}}}    -> leaves too little
          {aggs: {a: {substring_terms: {field: 'f', after: '-'}}}}  -> leaves nothing of
          """)
  void refusesATextThatIsRemoved(String request, String reason) {
    NODE.search("normal-strip", request).assertRefused(reason);
  }

  @Test
  void aLenientQueryLeavesOutTheFieldThatCannotHoldItsTextAndSaysSo() {
    Node.Response response = NODE.search("normal-strip", "{query: {query_string: {query: '*-*'}}}");
    assertEquals(List.of(1, 3, 4), Json.ids(response.ok()));
    assertTrue(response.warnings().toString().contains("[f] is not searched"), response::toString);
  }

  @Test
  void soItDoesAfterAnyNumberOfOtherPatterns() {
    String many =
        IntStream.range(0, 450).mapToObj(n -> "*q" + n + "*w*e*r* ").collect(Collectors.joining());
    Object query =
        Map.of(
            "query_string",
            Map.of("query", many + "*\\-*", "fields", List.of("f", "plain"), "lenient", true));
    assertEquals(List.of(1, 3, 4), NODE.ids("normal-strip", query));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          strip -> - 20-41 /?     -> [1, 2, 3]
          strip -> -              -> []
          zeros -> 00             -> [2]
          """)
  void aWordIsLeftOutOnlyIfItIsRemovedEverywhere(String index, String text, String ids) {
    Object query = Map.of("match", Map.of("words", Map.of("query", text, "operator", "and")));
    assertEquals(ids, NODE.ids("normal-" + index, query).toString());
  }

  @Test
  void aTextOfRemovedWordsHasTheLimitOfAPatternEvenIfTheQueryIsLenient() {
    String request = "{query: {match: {words: {query: '%s', lenient: true}}}}";
    String atLimit = "- ".repeat(49_999) + "zz";
    assertEquals(
        List.of(4), Json.ids(NODE.search("normal-strip", request.formatted(atLimit)).ok()));
    for (String text : List.of(atLimit + " ", "- ".repeat(1_000_000), "-".repeat(1_000_000))) {
      NODE.search("normal-strip", request.formatted(text)).assertRefused("the limit is 100,000");
    }
  }

  @Test
  void theTextOfAnAggregationKeepsItsSpace() {
    JsonNode result =
        NODE.search("normal-trim", "{aggs: {a: {substring_terms: {field: 'f', after: 'user: '}}}}")
            .ok();
    assertEquals(Json.of("[{key: 'ann', doc_count: 1}]"), result.at("/aggregations/a/buckets"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          filter;      arabic_normalization;       أ,ـ,ب
          filter;      asciifolding;               ß,s,É,？
          filter;      bengali_normalization;      ক,ী,ঁ,শ
          filter;      cjk_width;                  ｶ,ﾞ,Ａ,＊
          filter;      decimal_digit;              ٣,3,a
          filter;      elision;                    l',a,l,b
          filter;      german_normalization;       u,e,m,ß
          filter;      hindi_normalization;        न,्,क,ी
          filter;      indic_normalization;        अ,ा,क
          filter;      lowercase;                  a,A,İ
          filter;      persian_normalization;      ی,ک,ٔ,ب
          filter;      scandinavian_folding;       a,e,b,å
          filter;      scandinavian_normalization; a,e,b,ö
          filter;      serbian_normalization;      ђ,d,j
          filter;      sorani_normalization;       ر,ه,ب
          filter;      trim;                       `a, ,b`
          filter;      uppercase;                  a,A,ß
          char_filter; strip;                      K,-,4
          char_filter; zeros;                      0,7,1
          char_filter; sounds;                     p,h,-,a
          """)
  void aPatternCutFromAValueFindsIt(String kind, String filter, String letters) {
    Random random = new Random(Cluster.SEED);
    String[] alphabet = letters.split(",");
    String[] values =
        Stream.generate(
                () ->
                    random
                        .ints(random.nextInt(1, 6), 0, alphabet.length)
                        .mapToObj(i -> alphabet[i])
                        .collect(Collectors.joining()))
            .limit(500)
            .toArray(String[]::new);
    String index = "normal-cut-" + filter;
    create("cut-" + filter, "%s: ['%s']".formatted(kind, filter), values);
    Map<String, String> stored = new HashMap<>();
    UnaryOperator<String> normalizer = text -> stored.computeIfAbsent(text, t -> analyze(index, t));
    for (int id = 1, asked = 0; asked < 8; id++) {
      Cut cut = Cut.of(values[id - 1], normalizer, random);
      if (cut != null) {
        Object query =
            asked++ % 2 == 0
                ? Map.of("wildcard", Map.of("f", cut.wildcard()))
                : Map.of("regexp", Map.of("f", cut.regexp()));
        assertTrue(NODE.ids(index, query).contains(id), query + " for " + values[id - 1]);
      }
    }
    NODE.delete("/" + index);
  }

  private static String analyze(String index, String text) {
    return NODE.post("/" + index + "/_analyze", Map.of("normalizer", "n", "text", text))
        .at("/tokens/0/token")
        .asText();
  }
}
