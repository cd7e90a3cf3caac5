package org.infixsearch.pattern.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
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
        Predicate<BytesRef> checker = plan.newChecker(ResourceMeter.UNLIMITED);
        checker.test(framed(learnt));
        checker.test(framed(learntNext));
        for (int c : EDGES) {
          assertEquals(oracle.matcher(value(c)).find(), checker.test(framed(c)), value(c));
        }
      }
    }
  }

  /** A tree has every suffix of a framed value, so a walk from one of them must find each match. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "\\b",
        "\\B",
        "^$",
        "\\ba",
        "é\\b",
        "\\Ba|^é",
        "a$",
        "a$\\s",
        "a$\\n\\z",
        "(?m)^a?$",
        "\\n^",
        "(?m)\\n^",
        "(a|$)\\W",
        "(a )*\\bé",
        "(a )*é|\\b—"
      })
  void checksAndWalksAgreeWithJavaAtBoundaries(String pattern) {
    Nfa nfa =
        NfaBuilder.build(
            PatternSpec.perlRegexp(pattern).compile(ParseOptions.PLAIN).pattern(), false);
    Dfa checker = new Dfa(nfa, true, null, ResourceMeter.UNLIMITED);
    Dfa walker = new Dfa(nfa, false, null, ResourceMeter.UNLIMITED);
    // Java finds no line in the empty text.
    Pattern oracle =
        Pattern.compile(
            pattern.replace("^", "(?:\\A|^)"),
            Pattern.UNIX_LINES | Pattern.UNICODE_CHARACTER_CLASS);
    List<String> values = new ArrayList<>(List.of(""));
    for (int i = 0; values.get(i).length() < 5; i++) {
      String value = values.get(i);
      "aé— \n".chars().forEach(c -> values.add(value + (char) c));
      BytesRef framed = Framing.frame(value);
      boolean walked = false;
      for (int from = 0; from < framed.length; from++) {
        int state = walker.start();
        for (int at = from; at < framed.length && state >= 0; at++) {
          state = walker.step(state, framed.bytes[framed.offset + at]);
        }
        walked |= state == ByteMachine.ACCEPT;
      }
      assertEquals(oracle.matcher(value).find(), checker.matches(framed), value);
      assertEquals(oracle.matcher(value).find(), walked, value);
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
