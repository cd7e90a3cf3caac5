package org.infixsearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's links lead somewhere, and its tutorial shows code that runs. */
class ManualTest {
  /** Returns the first group of each match. */
  private static List<String> find(String regexp, String text) {
    return Pattern.compile(regexp).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String withoutCodeBlocks(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
  }

  /** Returns the anchors that GitHub makes of a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return find("(?m)^#+ (.*)", withoutCodeBlocks(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<Path> pages =
        new ArrayList<>(List.of(Path.of("README.md"), Path.of("examples/README.md")));
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      String prose = withoutCodeBlocks(page).replaceAll("`[^`\n]*`", "");
      for (String link : find("]\\((?!https?:)([^)]+)\\)", prose)) {
        String[] parts = link.split("#", -1);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
          broken.add(page + ": " + link);
        }
      }
    }
    assertEquals(List.of(), broken);
  }

  @Test
  void theCodeOfTheLucenePageIsThatOfItsExample() throws IOException {
    String example =
        Files.readString(Path.of("examples/ExistingApplication.java")).replaceAll("\\s", "");
    List<String> snippets =
        find("(?ms)^```java$(.*?)^```", Files.readString(Path.of("docs/lucene.md")));
    assertFalse(snippets.isEmpty());
    for (String snippet : snippets) {
      assertTrue(example.contains(snippet.replaceAll("\\s", "")), snippet);
    }
  }
}
