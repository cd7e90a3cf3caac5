package org.infixsearch.pattern.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One row for each pattern and the factor that is walked in its place, if any. */
class FactorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          [0-9]+:[0-9]{6,}             => :[0-9]{6}
          ([0-9]{1,3}:){3}[0-9]{1,3}   => :([0-9]{1,3}:){2}[0-9]
          [a-f]([0-9]:){1,2}[a-f]      => :([0-9]:)?[a-f]
          [a-f]([0-9]:)+[a-f]          => :([0-9]:)*[a-f]
          ([0-9]:)*[a-f]               =>
          id=[0-9].*took [0-9]{4}      => took [0-9]{4}
          took [0-9]{4}.*id=[0-9]      => took [0-9]{4}
          [a-z]:[0-9]$                 => :[0-9]$
          took [0-9]{4}                =>
          ^took [0-9]{4}               =>
          [0-9]{4} ms                  =>
          [0-9]{4}                     =>
          reset.*peer                  =>
          """)
  void factors(String pattern, String factor) {
    assertEquals(factor == null ? null : plan(factor), plan(pattern).factor());
  }

  private static Plan plan(String pattern) {
    return PatternSpec.extendedRegexp(pattern).compile(ParseOptions.PLAIN);
  }
}
