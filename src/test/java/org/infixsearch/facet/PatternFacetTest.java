package org.infixsearch.facet;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringFacet.Bucket;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Templates;
import org.infixsearch.testing.Texts;

/** The pattern of a value, and counting patterns by shape as reading each value would. */
public class PatternFacetTest extends SubstringTestCase {
  private static final SubstringFacet PATTERNS = SubstringFacet.patterns(FIELD);

  private static String pattern(String value) {
    return PATTERNS.stretches(value).getFirst();
  }

  public void testTheRule() {
    String[][] table = {
      {"Received block blk_-16 of size 91 from /10.0.0.1", "Received block * of size * from *"},
      {"2015-10-17 15:37:57,634 INFO [worker-3] done", "* INFO [*] done"},
      {"Fri Jun 17 07:07:00 2005 host sshd[24200]: hello", "* host sshd[*]: hello"},
      {"May it rain on Sun", "May it rain on Sun"},
      {"dismay 5 times", "dismay * times"},
      {"{\"status\":200,\"ids\":[1, 2; 3]}", "{\"status\":*,\"ids\":[*]}"},
      {"Maps:3 Reds:0 at fa:16:3e:ab:cd:ef", "Maps:* Reds:* at *"},
      {"mask=ffffffff decade", "mask=* decade"},
      {"mail al@example.org at https://example.org/x", "mail * at https:*"},
      {"@admin a@b c:/d", "@admin a@b c:/d"},
      {"a*b? c\\d * 1", "a\\*b\\? c\\\\d \\* *"},
      {"用户12登录 Straße 7", "用户*登录 Straße *"},
      {"", ""},
      {"12", "*"},
    };
    for (String[] row : table) {
      assertEquals(row[0], row[1], pattern(row[0]));
    }
  }

  public void testALongValueHasABoundedPattern() {
    assertEquals("x".repeat(1000) + "*", pattern("x".repeat(100_000)));
    assertEquals("x" + "é".repeat(500) + "*", pattern("x" + "é".repeat(5000)));
    assertEquals("x" + "\\?".repeat(500) + "*", pattern("x" + "?".repeat(5000)));
    assertEquals("* x", pattern("1 ".repeat(100_000) + "x"));
  }

  public void testAPatternIsAWildcardThatMatchesItsValue() {
    Random random = forkRandom();
    Templates templates = new Templates(random);
    for (int i = atLeast(3000); i > 0; i--) {
      Texts texts = Texts.any(random);
      String value =
          i % 2 == 0 ? templates.line() : texts.longValue(random, i % 99 == 0 ? 3000 : 20);
      assertTrue(value, SubstringQuery.wildcard(FIELD, pattern(value)).matches(value));
    }
  }

  public void testCountsByShapeAreThoseOfEachValue() throws IOException {
    int blocksWithShapes = 0;
    for (int round = atLeast(6); round > 0; round--) {
      Map<Integer, List<String>> model = new Templates(forkRandom()).model(3000, round % 2 == 0);
      IndexWriter writer =
          closing(new IndexWriter(closing(new ByteBuffersDirectory()), steadyConfig()));
      addSegment(writer, model);
      for (int i = 0; i < 100; i++) {
        int deleted = random().nextInt(3000);
        model.remove(deleted);
        writer.deleteDocuments(id(deleted));
      }
      DirectoryReader reader = closing(DirectoryReader.open(writer));
      blocksWithShapes += blocks(reader).getFirst().body().shapesLength() > 0 ? 1 : 0;

      for (String text : List.of("", "1a", "00 ")) {
        Map<String, Integer> expected = new HashMap<>();
        model.values().stream()
            .filter(values -> values.stream().anyMatch(value -> value.contains(text)))
            .flatMap(values -> patterns(values).stream())
            .forEach(pattern -> expected.merge(pattern, 1, Integer::sum));
        Query query =
            text.isEmpty() ? new MatchAllDocsQuery() : SubstringQuery.contains(FIELD, text);
        assertEquals(
            expected,
            PATTERNS.top(uncached(reader), query, Integer.MAX_VALUE).stream()
                .collect(Collectors.toMap(Bucket::text, Bucket::count)));
      }
      assertEachDocument(reader.leaves().getFirst(), model);
    }
    assertTrue(blocksWithShapes > 0);
  }

  private static Set<String> patterns(List<String> values) {
    return values.stream().map(PatternFacetTest::pattern).collect(Collectors.toSet());
  }

  private static void assertEachDocument(LeafReaderContext leaf, Map<Integer, List<String>> model)
      throws IOException {
    SubstringFacet.Segment segment = PATTERNS.in(leaf);
    for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
      Set<String> found = new HashSet<>();
      for (int i = segment.advanceExact(doc) ? segment.count() : 0; i > 0; i--) {
        assertTrue(found.add(segment.bytes(i - 1).utf8ToString()));
      }
      assertEquals(patterns(model.getOrDefault(doc, List.of())), found);
    }
  }

  public void testOneLineOfEachShapeIsRead() throws IOException {
    String[] lines = new String[5000];
    for (int i = 0; i < lines.length; i++) {
      lines[i] = (i % 5 == 0 ? "lost " : "sent ") + i + " bytes, and so on".repeat(10);
    }
    CountingDirectory directory = closing(new CountingDirectory());
    DirectoryReader reader = index(directory, codec(), model(lines));
    List<Bucket> expected =
        List.of(new Bucket(pattern(lines[1]), 4000), new Bucket(pattern(lines[0]), 1000));
    long read =
        directory.bytesReadBy(
            () ->
                assertEquals(expected, PATTERNS.top(uncached(reader), new MatchAllDocsQuery(), 5)));
    assertTrue("read " + read, read < lines.length * lines[0].length() / 10);
  }

  public void testPatternsHaveNoOptionsForAText() {
    expectThrows(IllegalStateException.class, PATTERNS::ignoreCase);
    expectThrows(IllegalStateException.class, () -> PATTERNS.until(" "));
  }
}
