package org.infixsearch.pattern.syntax;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.Span;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Whole words and word boundaries mean what they mean to grep. */
public class WholeWordTest extends SubstringTestCase {
  public void testAnAddressIsNotTheStartOfALongerOne() throws IOException {
    assertFinds(
        contains("192.0.2.1").wholeWord(),
        List.of("192.0.2.1", "to 192.0.2.1:80", "192.0.2.10 192.0.2.1", "192.0.2.1.5"),
        List.of("192.0.2.10", "x192.0.2.1", "192.0.2.1_", "é192.0.2.1", "192.0.2.1語"));
  }

  public void testAWordMayStartOrEndWithOtherCharacters() throws IOException {
    assertFinds(
        contains("-v").wholeWord(), List.of("-v", "grep -v x", "--v"), List.of("a-v", "-vv"));
    assertFinds(regexp("\\b-v"), List.of("a-v"), List.of("-v", "grep -v"));
    assertFinds(contains("").wholeWord(), List.of("", " ", "a  b", "a "), List.of("a", "a b"));
  }

  public void testACombiningMarkIsPartOfItsWord() throws IOException {
    assertFinds(contains("cafe").wholeWord(), List.of("cafe ole\u0301"), List.of("cafe\u0301"));
    assertFinds(contains("tude").wholeWord(), List.of("tude"), List.of("e\u0301tude"));
    assertFinds(contains("cafe\u0301").wholeWord(), List.of("cafe\u0301!"), List.of("cafe\u0301s"));
    assertFinds(contains("low").wholeWord(), List.of("\u26A0\uFE0Flow"), List.of("slow"));
    assertEquals(List.of(new Span(0, 0, 6)), regexp("\\b\\w+\\b").spans("e\u0301tude"));
  }

  public void testEachBoundary() throws IOException {
    assertFinds(regexp("\\<cat"), List.of("cat", "a cats"), List.of("scat"));
    assertFinds(regexp("cat\\>"), List.of("cat", "scat!"), List.of("cats"));
    assertFinds(regexp("\\Bcat\\B"), List.of("scats"), List.of("cat", "cats", "scat"));
    assertFinds(regexp("\\b"), List.of("a", " я "), List.of("", " - "));
    assertFinds(regexp("^\\B$"), List.of(""), List.of("a", "-"));
    assertFinds(regexp("\\>a|a\\<"), List.of(), List.of("a", "a a", "aa"));
  }

  public void testNeighboursThatShareASeparatorAreBothSpans() {
    List<Span> both = List.of(new Span(0, 0, 9), new Span(0, 10, 19));
    assertEquals(both, regexp("\\b192\\.0\\.2\\.1\\b").spans("192.0.2.1 192.0.2.1"));
    assertEquals(both, contains("192.0.2.1").wholeWord().spans("192.0.2.1 192.0.2.1"));
  }

  public void testAShorterAlternativeMatchesWhereTheLongestIsNoWord() {
    assertEquals(
        List.of(new Span(0, 0, 3)),
        SubstringQuery.anyOf(FIELD, "foo", "foo b").wholeWord().spans("foo bar"));
  }

  public void testItIsPartOfTheQuery() {
    assertNotEquals(contains("a"), contains("a").wholeWord());
    assertEquals(
        contains("a").ignoreCase().wholeWord(), contains("a").wholeWord().ignoreCase().wholeWord());
    assertEquals("contains(\"a\").wholeWord()", contains("a").wholeWord().toString(FIELD));
  }

  public void testThousandsOfWholeWords() throws IOException {
    List<String> words = IntStream.range(0, 4400).mapToObj(i -> "host" + 2 * i).toList();
    assertFinds(
        SubstringQuery.anyOf(FIELD, words).wholeWord().ignoreCase(),
        List.of("HOST0", "a host8798."),
        List.of("host21", "xhost2", "host8800"));
  }

  public void testAFrequentWordIsAnsweredFromTheTree() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    while (model.size() < 6000) {
      model.put(
          model.size(),
          List.of(
              Texts.over(random(), "abcdef", 40)
                  + " from 192.0.2."
                  + (model.size() % 3 == 0 ? "1 " : "10 ")
                  + Texts.over(random(), "abcdef", 40)));
    }
    CountingDirectory directory = closing(new CountingDirectory());
    IndexSearcher searcher = uncached(index(directory, codec(), model));
    long read =
        directory.bytesReadBy(
            () -> assertEquals(2000, searcher.count(contains("192.0.2.1").wholeWord())));
    assertTrue("read " + read + " bytes", read < 10 * model.size());
  }

  private static SubstringQuery contains(String text) {
    return SubstringQuery.contains(FIELD, text);
  }

  private static SubstringQuery regexp(String pattern) {
    return SubstringQuery.extendedRegexp(FIELD, pattern);
  }
}
