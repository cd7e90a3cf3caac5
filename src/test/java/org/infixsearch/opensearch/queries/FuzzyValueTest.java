package org.infixsearch.opensearch.queries;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.tests.util.automaton.AutomatonTestUtil.RandomAcceptedStrings;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;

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

  public void testTheAutomatonAcceptsWhatLucenesDoes() {
    Random random = random();
    for (int round = 0; round < 500; round++) {
      String text =
          random
              .ints(random.nextInt(7), 'a', 'd')
              .mapToObj(Character::toString)
              .collect(Collectors.joining());
      FuzzyValue fuzzy =
          new FuzzyValue(text, random.nextInt(3), random.nextInt(4), random.nextBoolean());
      int split = Math.min(fuzzy.prefixLength(), text.length());
      Automaton lucenes =
          new LevenshteinAutomata(text.substring(split), fuzzy.transpositions())
              .toAutomaton(fuzzy.maxEdits(), text.substring(0, split));
      assertTrue(
          fuzzy.toString(),
          covers(lucenes, fuzzy.automaton()) && covers(fuzzy.automaton(), lucenes));
    }
  }

  private static Automaton determinized(Automaton automaton) {
    return Operations.removeDeadStates(Operations.determinize(automaton, Integer.MAX_VALUE));
  }

  private static boolean covers(Automaton all, Automaton some) {
    return Operations.isEmpty(Operations.minus(some, determinized(all), Integer.MAX_VALUE));
  }
}
