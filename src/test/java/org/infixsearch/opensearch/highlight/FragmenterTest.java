package org.infixsearch.opensearch.highlight;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apache.lucene.search.highlight.DefaultEncoder;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.SubstringQuery;

public class FragmenterTest extends LuceneTestCase {
  private static final List<String> ALPHABET = List.of("a", "b", "b", " ", "😀");

  private static String randomText(int min, int max) {
    StringBuilder text = new StringBuilder();
    for (int i = TestUtil.nextInt(random(), min, max); i > 0; i--) {
      text.append(ALPHABET.get(random().nextInt(ALPHABET.size())));
    }
    return text.toString();
  }

  public void testFragmentsHoldEveryMatchOnceAndAreWholeCharactersWithinTheSize() {
    for (int round = atLeast(2_000); round > 0; round--) {
      String text = randomText(0, 60);
      String needle = randomText(1, 3);
      int size = TestUtil.nextInt(random(), 1, 70);
      MarkedText marked = MarkedText.of(text, List.of(SubstringQuery.contains("f", needle)));
      List<String> fragments =
          new Fragmenter("[", "]", new DefaultEncoder(), size, 100, false, 0, Integer.MAX_VALUE)
              .fragments(List.of(marked));

      String whole = text.replace(needle, "[" + needle + "]");
      int at = 0;
      for (String fragment : fragments) {
        int start = whole.indexOf(fragment, at);
        assertTrue(whole + " " + fragments, start >= 0 && fragment.contains("["));
        assertFalse("a match was skipped", whole.substring(at, start).contains("["));
        at = start + fragment.length();
        assertTrue(fragment.replaceAll("[\\[\\]]", "").length() <= Math.max(size, needle.length()));
        assertTrue("a surrogate pair was split", UTF_8.newEncoder().canEncode(fragment));
      }
      assertFalse("a match was skipped", whole.substring(at).contains("["));
      if (text.length() <= size && text.contains(needle)) {
        assertEquals(List.of(whole), fragments);
      }
    }
  }
}
