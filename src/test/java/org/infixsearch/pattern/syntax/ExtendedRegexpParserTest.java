package org.infixsearch.pattern.syntax;

import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import java.util.function.UnaryOperator;
import org.infixsearch.pattern.expression.Expr;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A class over all of Unicode takes kilobytes, and a pattern may name one 50,000 times. */
class ExtendedRegexpParserTest {
  @ParameterizedTest
  @CsvSource({"\\W, false", "\\w, true", "[[:alpha:]], false", "[^[:punct:]], true"})
  void classThatIsWrittenTwiceIsKeptOnce(String charClass, boolean ignoreCase) {
    ParseOptions options = new ParseOptions(ignoreCase, UnaryOperator.identity());
    List<Expr> items = ExtendedRegexpParser.parse(charClass.repeat(2), options).items();
    assertSame(items.get(0), items.get(1));
  }
}
