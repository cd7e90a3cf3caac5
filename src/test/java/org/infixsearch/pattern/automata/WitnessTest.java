package org.infixsearch.pattern.automata;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.syntax.ParseOptions;
import org.infixsearch.text.Framing;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which stretch of a document proves a match. Commas part its values; ^ and $ are their frames. */
class WitnessTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          b[0-9]+c  => ab12cd b3c   => b12c
          b[0-9]+c  => b1,2c,xb2cx  => b2c
          ^a[0-9]*b => xab,a1bc     => ^a1b
          a[0-9]*b$ => a1bc,xa2b    => a2b$
          ^[0-9]*$  => a,,b         => ^$
          é[^x]€    => aéé€€        => éé€
          a.*b.*c   => cb,xaxbxcxc  => axbxc
          ^a.*c$    => ab,abc       => ^abc$
          a.*b      => a,b          =>
          b[0-9]+c  => b1,2c        =>
          """)
  void theWitnessIsTheFirstMatchWithItsAnchors(String regexp, String document, String expected) {
    List<String> values = List.of(document.split(",", -1));
    Checker checker =
        PatternSpec.extendedRegexp(regexp)
            .compile(ParseOptions.PLAIN)
            .newChecker(ResourceMeter.UNLIMITED);
    byte[] witness = checker.witness(Framing.frame(values));
    assertEquals(expected, witness == null ? null : spell(witness));
  }

  private static String spell(byte[] witness) {
    for (int i = 0; i < witness.length; i++) {
      if (witness[i] == Framing.START || witness[i] == Framing.END) {
        witness[i] = (byte) (witness[i] == Framing.START ? '^' : '$');
      }
    }
    return new String(witness, StandardCharsets.UTF_8);
  }
}
