package org.infixsearch.pattern.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One row for each pattern and its plan. */
class PlanTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          contains  => reset             => look up "reset"
          contains  => ''                => look up ^""
          anyOf     => b a b             => look up ("a" or "b")
          wildcard  => *                 => look up ^""
          wildcard  => ''                => look up ^""$
          wildcard  => reset*            => look up ^"reset"
          wildcard  => **reset           => look up "reset"$
          wildcard  => *a\\\\*           => look up "a\\\\"
          wildcard  => *a\\**            => look up "a*"
          wildcard  => *by*reset*        => look up ("reset" and "by"), then check the candidates
          wildcard  => *re?et*           => look up ("re" and "et"), then check the candidates, or walk the automaton
          wildcard  => ???               => check the length of every document
          regexp    => [a-z]{3}          => check every document, or walk the automaton
          regexp    => .*colou?r.*       => look up ("color" or "colour")
          regexp    => .*a.*|.*b.*|c.*   => look up ("a" or "b" or ^"c")
          regexp    => .*x*id+.*         => look up "id"
          regexp    => .*blk_-?[0-9]+.*  => look up ("blk_" or "blk_-"), then check the candidates, or walk the automaton
          regexp    => .*[0-9a-f]{8}-dead.* => look up "-dead", then check the candidates, or walk the automaton
          regexp    => .*(ab){3}.*       => look up "ababab"
          regexp    => .*ab.*cd.*|.*e.*  => look up (("ab" and "cd") or "e"), then check the candidates
          regexp    => a#                => look up nothing
          grep      => (^|,)id(,|$)      => look up (^"id," or ^"id"$ or ",id," or ",id"$)
          grep      => ^.*reset.*$       => look up "reset"
          grep      => a*                => look up ^""
          grep      => $                 => look up ""$
          grep      => a^b               => look up (^"b" and "a"), then check the candidates, or walk the automaton
          fuzzy     => timeout           => look up ("tim" or "eout"), then check the candidates, or walk the automaton
          fuzzy     => timed out now     => look up ("timed ou" or "d out now" or ("t now" and "time")), then check the candidates, or walk the automaton
          fuzzy     => t                 => look up ^""
          swaps     => lmap              => look up ("lm" or "lam" or "ap"), then check the candidates, or walk the automaton
          caseless  => TimeOut           => look up "timeout"i
          caseless  => 10\\.0\\.0\\.1    => look up "10.0.0.1"
          caseless  => ΟΔΟΣ|[aA]x        => look up ("οδοσ"i or "ax"i)
          """)
  void plans(String kind, String pattern, String plan) {
    PatternSpec source =
        switch (kind) {
          case "contains" -> PatternSpec.contains(pattern);
          case "anyOf" -> PatternSpec.anyOf(List.of(pattern.split(" ")));
          case "wildcard" -> PatternSpec.wildcard(pattern);
          case "regexp" -> PatternSpec.regexp(pattern, RegExp.ALL);
          case "fuzzy" -> PatternSpec.fuzzy(pattern, 1, false);
          case "swaps" -> PatternSpec.fuzzy(pattern, 1, true);
          default -> PatternSpec.extendedRegexp(pattern);
        };
    ParseOptions options = new ParseOptions(kind.equals("caseless"), UnaryOperator.identity());
    assertEquals(plan, source.compile(options).toString());
  }
}
