package org.infixsearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.Test;

/**
 * The search box's recipe for other scripts, read from its page. OpenSearch's ICU plugin is not on
 * Maven Central, so the recipe runs on the Lucene filters that the plugin wraps.
 */
class IcuRecipeTest {
  private static String recipe() throws IOException {
    String page = Files.readString(Path.of("docs/search-box.md"));
    return page.substring(page.indexOf("PUT /products\n"));
  }

  private static Analyzer normalizer() throws IOException {
    JsonNode analysis =
        new ObjectMapper().readTree(recipe().split("\n", 2)[1]).at("/settings/analysis");
    CustomAnalyzer.Builder builder = CustomAnalyzer.builder().withTokenizer("keyword");
    for (JsonNode name : analysis.at("/normalizer/plain/char_filter")) {
      JsonNode filter = analysis.get("char_filter").get(name.asText());
      if (filter.get("type").asText().equals("icu_normalizer")) {
        builder.addCharFilter(
            "icuNormalizer2",
            "form",
            filter.get("name").asText(),
            "mode",
            filter.get("mode").asText());
      } else {
        builder.addCharFilter(
            "patternReplace",
            "pattern",
            filter.get("pattern").asText(),
            "replacement",
            filter.get("replacement").asText());
      }
    }
    return builder.build();
  }

  private static SubstringQuery query(Analyzer normalizer, String typed) {
    return SubstringQuery.contains("f", typed).ignoreCase().normalize(normalizer);
  }

  private static boolean finds(Analyzer normalizer, String typed, String value) {
    return query(normalizer, typed).matches(normalizer.normalize("f", value).utf8ToString());
  }

  private static List<String> quoted(String cell) {
    return Pattern.compile("`(.*?)`").matcher(cell).results().map(it -> it.group(1)).toList();
  }

  @Test
  void eachRowOfTheTableHolds() throws IOException {
    List<String> rows =
        recipe().split("\n##", 2)[0].lines().filter(line -> line.startsWith("| `")).toList();
    assertEquals(8, rows.size());
    try (Analyzer normalizer = normalizer()) {
      for (String row : rows) {
        String[] cells = row.split("\\|", -1);
        String typed = quoted(cells[1]).getFirst();
        quoted(cells[2]).forEach(value -> assertTrue(finds(normalizer, typed, value), row));
        quoted(cells[3]).forEach(value -> assertFalse(finds(normalizer, typed, value), row));
      }
    }
  }

  @Test
  void whatWasWrittenIsMarked() throws IOException {
    try (Analyzer normalizer = normalizer()) {
      for (List<String> pair :
          List.of(
              List.of("한ㄱ", "대<b>한국</b>민"),
              List.of("バス", "都営<b>ﾊﾞｽ</b>停"),
              List.of("ist", "<b>İst</b>anbul"))) {
        String marked = pair.getLast();
        assertEquals(
            marked,
            SubstringHighlighter.of("f", query(normalizer, pair.getFirst()))
                .highlight(marked.replaceAll("</?b>", ""))
                .toHtml());
      }
    }
  }

  @Test
  void icuFoldingDropsVoicingAndToneMarks() throws IOException {
    assumeTrue(
        Version.LATEST.onOrAfter(Version.fromBits(10, 5, 0)),
        "the folding table of an older Lucene is in a format that our ICU does not read");
    try (Analyzer folding =
        CustomAnalyzer.builder().withTokenizer("keyword").addTokenFilter("icuFolding").build()) {
      assertTrue(finds(folding, "バス", "パスタ"));
      assertTrue(finds(folding, "ข้าว", "ข่าว"));
    }
  }
}
