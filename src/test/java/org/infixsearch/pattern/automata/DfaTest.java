package org.infixsearch.pattern.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.infixsearch.text.Framing;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an automaton has learnt from one character must not mislead it about another. */
class DfaTest {
  /** The first and last code points of each length of UTF-8, and of its irregular lead bytes. */
  private static final int[] EDGES = {
    0, 0x7F, 0x80, 0x7FF, 0x800, 0xFFF, 0x1000, 0xCFFF, 0xD000, 0xD7FF, 0xE000, 0xFFFF, 0x10000,
    0x3FFFF, 0x40000, 0xFFFFF, 0x100000, 0x10FFFF
  };

  @ParameterizedTest
  @ValueSource(strings = {"^a.b$", "a[^x]b", "a[\u0080-\uFFFF]b", "a[^\u0800-\uDBBF\uDFFF]b"})
  void everyCharacterIsReadRightAfterEveryOther(String pattern) {
    Plan plan = PatternSpec.extendedRegexp(pattern).compile(ParseOptions.PLAIN);
    Pattern oracle = Pattern.compile(pattern, Pattern.DOTALL);
    for (int learnt : EDGES) {
      for (int learntNext : EDGES) {
        Checker checker = plan.newChecker(ResourceMeter.UNLIMITED);
        checker.matches(framed(learnt));
        checker.matches(framed(learntNext));
        for (int c : EDGES) {
          assertEquals(oracle.matcher(value(c)).find(), checker.matches(framed(c)), value(c));
        }
      }
    }
  }

  private static String value(int c) {
    return "a" + Character.toString(c) + "b";
  }

  private static BytesRef framed(int c) {
    List<String> values = List.of(value(c));
    return Framing.frame(values);
  }
}
