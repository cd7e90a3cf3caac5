package org.infixsearch.pattern.automata;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.infixsearch.SubstringQuery;
import org.infixsearch.pattern.expression.Expr;
import org.infixsearch.testing.Texts;

/** Skipping to the run with which a match must start loses no match. */
public class OpeningTest extends LuceneTestCase {
  public void testRunsOfAClassAgainstTheJdk() {
    Random random = new Random(random().nextLong());
    String[] classes = {"[0-9]", "[^ ]", "[aé]", "[^a]", "."};
    String[] endings = {"", " ", "a", "$"};
    for (int round = atLeast(200); round > 0; round--) {
      int length = round % 20 == 0 ? 130 : 4 + random.nextInt(5);
      String regexp =
          classes[random.nextInt(classes.length)]
              + "{%s%s}".formatted(length, random.nextBoolean() ? "," : "")
              + endings[random.nextInt(endings.length)];
      SubstringQuery query = SubstringQuery.extendedRegexp("f", regexp);
      Pattern oracle = Pattern.compile(regexp);
      for (int i = 0; i < 100; i++) {
        String mostly = Texts.over(random, "1aé", 1).repeat(length);
        String value = Texts.over(random, mostly + "1aé ", random.nextInt(3 * length));
        assertEquals(regexp + " on " + value, oracle.matcher(value).find(), query.matches(value));
      }
    }
  }

  public void testOnlyTheStartOfALongTextIsComparedAgainAndAgain() {
    Opening opening = Opening.of(new Expr.Text("é".repeat(30_000)), false);
    byte[] text = ("x" + "é".repeat(Opening.MAX_LENGTH)).getBytes(StandardCharsets.UTF_8);
    assertEquals(1, opening.indexIn(text, 0, text.length));
  }
}
