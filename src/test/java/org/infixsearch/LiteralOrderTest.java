package org.infixsearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.search.OrderProof;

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

  /** Two or three stretches of a line, which may touch, overlap or be out of order. */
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
