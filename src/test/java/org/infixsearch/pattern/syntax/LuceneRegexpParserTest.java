package org.infixsearch.pattern.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.text.Framing;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Patterns that Lucene's parser reads, but that its automata cannot be made from. */
class LuceneRegexpParserTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 8, 9, 40_000})
  void intervalMayBePaddedWithAnyNumberOfZeros(int zeros) {
    String pad = "0".repeat(zeros);
    Plan plan =
        PatternSpec.regexp("<" + pad + "07-" + pad + "12>", RegExp.ALL).compile(ParseOptions.PLAIN);
    for (String number : List.of("06", "07", "12", "13", "7", "007")) {
      List<String> value = List.of(pad + number);
      boolean matches = plan.matches(Framing.frame(value));
      assertEquals(number.equals("07") || number.equals("12"), matches, number);
    }
  }
}
