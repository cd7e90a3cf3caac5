package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The {@code substring} query takes a list of texts, and whole words. The node asked does not hold
 * the shard.
 */
class ListsAndWordsIT {
  private static final Node NODE = Cluster.get().second;

  @BeforeAll
  static void fill() {
    Cluster.get().first.create("rules", "{}", "{f: {type: 'substring'}}");
    NODE.index(
        "rules",
        0,
        List.of(
            "{f: 'from 192.0.2.1:80'}",
            "{f: 'from 192.0.2.10'}",
            "{f: 'ran Tool-4399.EXE and tool-7.exe'}"));
  }

  @Test
  void thousandsOfTextsAreOneClauseAndAreHighlighted() {
    List<String> texts = IntStream.range(0, 4400).mapToObj(i -> "tool-" + i + ".exe").toList();
    for (boolean wholeWord : List.of(false, true)) {
      Object query =
          Map.of(
              "substring",
              Map.of(
                  "f", Map.of("value", texts, "case_insensitive", true, "whole_word", wholeWord)));
      JsonNode found =
          NODE.search("rules", Map.of("query", query, "highlight", Json.of("{fields: {f: {}}}")))
              .ok();
      assertEquals(List.of(2), Json.ids(found));
      assertEquals(
          "ran <em>Tool-4399.EXE</em> and <em>tool-7.exe</em>",
          found.at("/hits/hits/0/highlight/f/0").asText());
    }
  }

  @Test
  void listsOfAnyLengthInBothForms() {
    assertEquals(List.of(0, 2), NODE.ids("rules", "{substring: {f: [80, 'ran']}}"));
    assertEquals(List.of(0), NODE.ids("rules", "{substring: {f: {value: [':8']}}}"));
    assertEquals(List.of(), NODE.ids("rules", "{substring: {f: {value: []}}}"));
  }

  @Test
  void aWholeWordIsNotPartOfALongerOne() {
    assertEquals(List.of(0, 1), NODE.ids("rules", "{substring: {f: '192.0.2.1'}}"));
    assertEquals(
        List.of(0), NODE.ids("rules", "{substring: {f: {value: '192.0.2.1', whole_word: true}}}"));
    assertEquals(
        List.of(2),
        NODE.ids("rules", "{substring: {f: {value: 'ram', max_edits: 1, whole_word: true}}}"));
  }

  @Test
  void whatAListCannotBeIsRefused() {
    for (String options :
        List.of("value: ['a', 'b'], max_edits: 1", "value: ['a', null]", "value: [['a']]")) {
      Node.Response response = NODE.search("rules", "{query: {substring: {f: {" + options + "}}}}");
      assertEquals(400, response.status());
      assertTrue(response.body().toString().contains("list"), response.body()::toString);
    }
  }
}
