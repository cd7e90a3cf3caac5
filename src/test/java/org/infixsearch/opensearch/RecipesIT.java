package org.infixsearch.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The recipes of the search box's page, sent as they are printed there. */
class RecipesIT {
  private static final Node NODE = Cluster.get().first;

  @Test
  void wordsInTheOrderTypedComeFirst() throws IOException {
    assertEquals(
        List.of(1, 0),
        follow(
            "`match_mode` in",
            "{name: 'Lind Marta'}",
            "{name: 'Marta Lind'}",
            "{name: 'Marta Ek'}"));
  }

  @Test
  void theExamplesOfRankingComeInTheirOrder() {
    NODE.create("bern", "{}", "{name: {type: 'substring', match_mode: 'contains'}}");
    NODE.index(
        "bern",
        0,
        Stream.of("Obernai", "Alt Bernau", "Canton of Bern", "Bernau", "Bern Airport", "Bern")
            .map(name -> Map.of("name", name))
            .toList());
    assertEquals(
        List.of(5, 4, 3, 2, 1, 0),
        Json.ids(NODE.search("bern", "{query: {match: {name: 'bern'}}}").ok()));
    NODE.index(
        "bern",
        6,
        Stream.of("Olga Ek", "Olga Ekstrom", "Ortiz Olga", "Olga Maria Ortiz", "Olga Ortiz")
            .map(name -> Map.of("name", name))
            .toList());
    String olga = "{query: {match: {name: {query: 'olga o', operator: 'and'}}}}";
    // The scores add up, and in "Ortiz Olga" the first word is not at the start of the value.
    assertEquals(List.of(10, 9, 7, 6, 8), Json.ids(NODE.search("bern", olga).ok()));
  }

  @Test
  void swappedLettersAreOneEdit() throws IOException {
    assertEquals(List.of(0), follow("Typing errors", "{name: 'Table lamp'}", "{name: 'Table'}"));
  }

  @Test
  void autocompleteHasEachNameOnce() throws IOException {
    assertEquals(
        List.of(3, 1, 0),
        follow(
            "Autocomplete",
            "{name: 'Nürnberg'}",
            "{name: 'Bergen'}",
            "{name: 'Bergen'}",
            "{name: 'Berg'}",
            "{name: 'Bern'}"));
  }

  @Test
  void twoCharactersFindWhatTrigramsDidNot() throws IOException {
    NODE.create(
        "parts-ngram",
        """
        {analysis: {tokenizer: {grams: {type: 'ngram', min_gram: 3, max_gram: 3}},
                    analyzer: {grams: {tokenizer: 'grams', filter: ['lowercase']}}}}
        """,
        "{number: {type: 'text', analyzer: 'grams'}}");
    NODE.index(
        "parts-ngram", 0, List.of("{number: 'KX-2041'}", "{number: 'X-1'}", "{number: 'X1'}"));
    assertEquals(List.of(), NODE.ids("parts-ngram", "{match: {number: 'x-'}}"));
    assertEquals(List.of(1, 0), follow("From an `ngram`"));
  }

  @Test
  void leavesOfAnyTypeAndDepthAreSearched() throws IOException {
    assertEquals(
        List.of(0),
        follow(
            "All of a JSON",
            "{at: '2026-03-01', error: {causes: [{text: 'Connection refused'}]}, db: {port: 5432}}",
            "{at: 'noon', ok: false, error: {causes: [{text: 'refused'}]}, db: {port: [54, 32.5]}}"));
    assertEquals(List.of(1), NODE.ids("events", "{match: {all: 'fals'}}"));
  }

  @Test
  void accentsAreIgnoredInBothForms() throws IOException {
    String decomposed = "Re\u0301sume\u0301";
    assertEquals(
        List.of(0, 1, 2),
        follow(
            "Accents",
            "{path: 'a/Résumé.pdf'}",
            "{path: 'b/" + decomposed + ".pdf'}",
            "{path: 'c/resume.pdf'}",
            "{path: 'd/result.pdf'}"));
    assertEquals(List.of(0, 1, 2), NODE.ids("files", "{match: {path: '" + decomposed + "'}}"));
    assertEquals(List.of(0, 1, 2), NODE.ids("files", "{match: {path: 'resume'}}"));
    String request = "{query: {match: {path: 'résumé'}}, highlight: {fields: {path: {}}}}";
    assertEquals(
        "b/<em>" + decomposed + "</em>.pdf",
        NODE.search("files", request).ok().at("/hits/hits/1/highlight/path/0").asText());

    NODE.index("files", 4, List.of("{path: 'İstanbul ırmak'}", "{path: 'ISTANBUL IRMAK'}"));
    assertEquals(List.of(4, 5), NODE.ids("files", "{match_phrase: {path: 'istanbul irmak'}}"));
  }

  /** Sends a recipe's requests, with documents after its mapping, and returns its search's hits. */
  private static List<Integer> follow(String heading, String... documents) throws IOException {
    String page = Files.readString(Path.of("docs/search-box.md"));
    assertTrue(page.contains("## " + heading), heading);
    String requests = page.substring(page.indexOf("## " + heading)).split("```\n", -1)[1];
    Matcher request = Pattern.compile("(?s)(PUT|POST) /(\\S*)\n(.*?)(\n\n|\\z)").matcher(requests);
    List<Integer> hits = List.of();
    while (request.find()) {
      Node.Response response =
          NODE.sendText(request.group(1), "/" + request.group(2), request.group(3)).join();
      hits = Json.ids(response.ok());
      if (request.group(1).equals("PUT") && documents.length > 0) {
        NODE.index(request.group(2), 0, List.of(documents));
      }
    }
    return hits;
  }
}
