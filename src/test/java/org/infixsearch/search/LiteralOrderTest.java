package org.infixsearch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** A tree may prove that literals always come in order, and then no document is checked. */
public class LiteralOrderTest extends SubstringTestCase {
  public void testColumnsOfVaryingWidthAgainstTheJdk() throws IOException {
    int proven = 0;
    for (int round = atLeast(6); round > 0; round--) {
      int slack = random().nextInt(4);
      List<String> lines = new ArrayList<>();
      while (lines.size() < 1500) {
        lines.add(line(slack));
      }
      IndexSearcher searcher = index(lines.stream().map(List::of).toList());
      for (int i = 0; i < 150; i++) {
        String pattern = wildcardFrom(lines.get(random().nextInt(lines.size())));
        Pattern oracle = Pattern.compile(pattern.replace("*", ".*"));
        SubstringQuery query = SubstringQuery.wildcard(FIELD, pattern);
        long expected = lines.stream().filter(line -> oracle.matcher(line).matches()).count();
        assertEquals(pattern, expected, searcher.count(query));
        proven += expected > 0 && OrderProof.exists(searcher, FIELD, pattern) ? 1 : 0;
      }
    }
    assertTrue("the order was proven only " + proven + " times", proven > 20);
  }

  /** Here no literal has narrow bounds, so the shapes have to prove the order. */
  public void testTemplatesThatShareTheirWordsAgainstTheJdk() throws IOException {
    for (int round = atLeast(3); round > 0; round--) {
      List<String> words =
          Stream.generate(() -> Texts.over(random(), "abcdef", 2 + random().nextInt(5)))
              .limit(8)
              .toList();
      List<String> templates = Stream.generate(() -> template(words)).limit(12).toList();
      List<String> lines = new ArrayList<>();
      while (lines.size() < 4000) {
        String template = templates.get(random().nextInt(1 + random().nextInt(templates.size())));
        lines.add(
            Pattern.compile("#")
                .matcher(template)
                .replaceAll(field -> Texts.over(random(), "0123", 2 + random().nextInt(3))));
      }
      IndexSearcher searcher = index(lines.stream().map(List::of).toList());
      for (int i = 0; i < 100; i++) {
        List<String> literals = new ArrayList<>();
        for (int count = TestUtil.nextInt(random(), 2, 4); count > 0; count--) {
          String word =
              words.get(random().nextInt(words.size())) + (random().nextInt(6) == 0 ? "1" : "");
          literals.add(word.substring(random().nextInt(word.length() - 1)));
        }
        String pattern =
            (i % 8 == 0 ? "" : "*") + String.join("*", literals) + (i % 8 == 1 ? "" : "*");
        SubstringQuery query = SubstringQuery.wildcard(FIELD, pattern);
        List<Integer> expected =
            IntStream.range(0, lines.size())
                .filter(doc -> hasInOrder(lines.get(doc), pattern))
                .boxed()
                .toList();
        assertEquals(pattern, expected, hits(searcher, query));
      }
    }
  }

  public void testHitsOfOneTemplateAreSettledTogether() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    while (model.size() < 6000) {
      String id = Texts.over(random(), "0123456789", 30);
      // A few lines have the words the other way round, which spoils the bounds of both.
      model.put(
          model.size(),
          List.of(
              model.size() % 100 == 0 ? "peer " + id + " reset!" : "reset by " + id + " peer."));
    }
    CountingDirectory directory = closing(new CountingDirectory());
    IndexSearcher searcher = uncached(index(directory, codec(), model));
    long read =
        directory.bytesReadBy(
            () ->
                assertEquals(5940, searcher.count(SubstringQuery.wildcard(FIELD, "*reset*peer*"))));
    assertTrue("read " + read + " bytes", read < 30 * model.size());
  }

  /** Words and numeric fields, and now and then a long run of neither. */
  private static String template(List<String> words) {
    StringBuilder template = new StringBuilder();
    for (int count = TestUtil.nextInt(random(), 2, 10); count > 0; count--) {
      template.append(words.get(random().nextInt(words.size())));
      if (count > 1) {
        template.append(
            random().nextInt(3) == 0
                ? "#"
                : "-".repeat(random().nextInt(1 << random().nextInt(9))));
      }
    }
    return template.toString();
  }

  /** Takes each literal of a wildcard where it first occurs, which is always best. */
  private static boolean hasInOrder(String line, String wildcard) {
    String framed = "^" + line + "$";
    int at = 0;
    for (String literal : ("^" + wildcard + "$").split("\\*", -1)) {
      at = framed.indexOf(literal, at);
      if (at < 0) {
        return false;
      }
      at += literal.length();
    }
    return true;
  }

  public void testLiteralsThatTouchAreInOrderButOverlappingOnesAreNot() throws IOException {
    List<List<String>> documents = new ArrayList<>();
    while (documents.size() < 1000) {
      documents.add(List.of("abcd" + (1000 + documents.size())));
    }
    IndexSearcher searcher = index(documents);
    assertTrue(OrderProof.exists(searcher, FIELD, "*ab*cd*"));
    assertEquals(1000, searcher.count(SubstringQuery.wildcard(FIELD, "*ab*cd*")));
    assertEquals(0, searcher.count(SubstringQuery.wildcard(FIELD, "*abc*cd*")));
    assertEquals(0, searcher.count(SubstringQuery.wildcard(FIELD, "*cd*ab*")));
  }

  public void testLiteralsInOrderButInTwoValuesDoNotMatch() throws IOException {
    List<List<String>> documents = new ArrayList<>();
    while (documents.size() < 1000) {
      documents.add(List.of("ab", "cd" + documents.size()));
    }
    assertEquals(0, index(documents).count(SubstringQuery.wildcard(FIELD, "*ab*cd*")));
  }

  /** Columns that each have letters of their own, and share one with the next. */
  private static String line(int slack) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < 6; column++) {
      for (int width = 2 + random().nextInt(column % 3 == 0 ? slack + 1 : 1); width > 0; width--) {
        line.append((char) ('a' + 2 * column + random().nextInt(3)));
      }
    }
    return line.toString();
  }

  /** Two or three substrings of a line, which may touch, overlap or be out of order. */
  private static String wildcardFrom(String line) {
    int at = random().nextInt(3) == 0 ? 0 : random().nextInt(line.length() / 2);
    List<String> parts = new ArrayList<>(at == 0 ? List.of() : List.of(""));
    int end = at;
    for (int count = TestUtil.nextInt(random(), 2, 3); count > 0; count--) {
      end = Math.min(line.length(), at + 1 + random().nextInt(3));
      parts.add(line.substring(at, end));
      at = Math.clamp(end + TestUtil.nextInt(random(), -2, 6), 0, line.length() - 1);
    }
    return String.join("*", parts) + (end == line.length() ? "" : "*");
  }

  private IndexSearcher index(List<List<String>> documents) throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    documents.forEach(values -> model.put(model.size(), values));
    return uncached(indexInTrees(model));
  }
}
