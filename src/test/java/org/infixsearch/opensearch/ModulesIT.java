package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The field beside OpenSearch's real reindex, Painless and analysis modules. */
class ModulesIT {
  private static final Node NODE = Cluster.get().first;

  @BeforeAll
  static void index() {
    NODE.create(
        "modules",
        "{analysis: {normalizer: {folding: {filter: ['lowercase', 'asciifolding']}, upper: {filter: ['uppercase']}}}}",
        """
        {f: {type: 'substring', fields: {
          low: {type: 'substring', normalizer: 'lowercase'},
          up: {type: 'substring', normalizer: 'upper'},
          folded: {type: 'substring', normalizer: 'folding'}}}}
        """);
    NODE.index(
        "modules",
        0,
        Stream.of("run --ID= ", "run --ID=ab12", "Crème（Brûlée）", "Straßße", "Strasse")
            .map(value -> Map.of("f", value))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          f.low    -> .*--id=\\S+         -> [1]
          f.low    -> .*--ID=\\s+         -> [0]
          f.low    -> .*=\\D\\D\\d\\d     -> [1]
          f.low    -> RUN\\W+ID=[\\S]+    -> [1]
          f.low    -> [A-Z]+ --ID=[A-B]+12 -> [1]
          f.up     -> run\\s--id=\\w+     -> [1]
          f.folded -> CRÈME（BRÛL.*        -> [2]
          f.folded -> .*[（]b.*            -> [2]
          f.folded -> Straß{2}e            -> [3]
          """)
  void aNormalizerChangesTheTextOfARegexpAndNotItsOperators(
      String field, String pattern, String ids) {
    assertEquals(ids, NODE.ids("modules", Map.of("regexp", Map.of(field, pattern))).toString());
    Object queryString = Map.of("query_string", Map.of("query", field + ":/" + pattern + "/"));
    assertEquals(ids, NODE.ids("modules", queryString).toString());
  }

  @Test
  void accentsAreFolded() {
    assertEquals(List.of(2), NODE.ids("modules", "{substring: {'f.folded': 'EME(brû'}}"));
    assertEquals(List.of(2), NODE.ids("modules", "{wildcard: {'f.folded': '*rulee*'}}"));
  }

  @Test
  void painlessReadsTheValues() {
    Object script = Map.of("script", Map.of("script", "doc['f'].value.endsWith('ab12')"));
    assertEquals(List.of(1), NODE.ids("modules", script));
    Object request =
        Map.of(
            "query", script, "script_fields", Map.of("s", Map.of("script", "doc['f.low'].value")));
    assertEquals(
        "run --id=ab12",
        NODE.search("modules", request).ok().at("/hits/hits/0/fields/s/0").asText());
  }

  @Test
  void aWildcardFieldIsMovedByReindexing() {
    NODE.create("move-old", "{}", "{message: {type: 'wildcard'}}");
    NODE.index(
        "move-old",
        0,
        List.of("{message: 'connection reset by peer'}", "{message: ['timeout', 'reset']}", "{}"));
    NODE.post("/_aliases", "{actions: [{add: {index: 'move-old', alias: 'move'}}]}");
    String query = "{wildcard: {message: '*reset*'}}";
    assertEquals(List.of(0, 1), NODE.ids("move", query));

    NODE.create("move-new", "{}", "{message: {type: 'substring'}}");
    JsonNode copied =
        NODE.post("/_reindex?refresh", "{source: {index: 'move-old'}, dest: {index: 'move-new'}}");
    assertEquals(3, copied.get("created").asInt());
    NODE.post(
        "/_aliases",
        "{actions: [{remove_index: {index: 'move-old'}}, {add: {index: 'move-new', alias: 'move'}}]}");
    assertEquals(List.of(0, 1), NODE.ids("move", query));
    assertEquals(List.of("suffix trees"), NODE.answeredBy("move", query));
  }
}
