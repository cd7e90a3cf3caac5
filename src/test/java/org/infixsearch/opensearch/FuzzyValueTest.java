package org.infixsearch.opensearch;

import java.util.List;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.tests.util.automaton.AutomatonTestUtil.RandomAcceptedStrings;

public class FuzzyValueTest extends LuceneTestCase {
  public void testEveryMatchContainsOneOfThePieces() {
    for (int round = atLeast(100); round > 0; round--) {
      int maxEdits = random().nextInt(3);
      // No letter twice, so that a spoilt piece does not turn up elsewhere by chance.
      String text = "a😀cdefghijkl";
      int length = TestUtil.nextInt(random(), 2 * maxEdits + 1, 12);
      FuzzyValue fuzzy =
          new FuzzyValue(
              text.substring(0, text.offsetByCodePoints(0, length)),
              maxEdits,
              random().nextInt(2),
              true);
      RandomAcceptedStrings matches = new RandomAcceptedStrings(fuzzy.automaton());
      for (int i = 0; i < 50; i++) {
        int[] codePoints = matches.getRandomAcceptedString(random());
        String match = new String(codePoints, 0, codePoints.length);
        assertTrue(fuzzy + " " + match, fuzzy.pieces().stream().anyMatch(match::contains));
      }
    }
  }

  public void testATextTooShortToSplitHasNoPieces() {
    assertEquals(List.of(), new FuzzyValue("abcd", 2, 0, true).pieces());
    assertEquals(List.of("a", "c", "e"), new FuzzyValue("abcde", 2, 0, true).pieces());
  }
}
