package org.infixsearch.pattern.syntax;

import static java.util.List.of;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** A regular expression in Perl's syntax finds what it finds in Java. */
public class PerlRegexpTest extends SubstringTestCase {
  private static final List<String> ATOMS =
      of(
          "a",
          "b",
          "A",
          "1",
          " ",
          "-",
          ".",
          "\\.",
          "\\t",
          "\\x41",
          "\\x{62}",
          "\\d",
          "\\D",
          "\\s",
          "\\w",
          "\\W",
          "[ab]",
          "[^a]",
          "[\\d.]",
          "[\\w-.]",
          "[^\\s1]",
          "[\\Wa]",
          "[\\]\\-\\t]",
          "[\\x41-b]");
  private static final List<String> ASSERTIONS = of("^", "$", "\\b", "\\B", "\\A", "\\z");
  private static final List<String> REPEATS = of("*", "+", "?", "{2}", "*?", "+?", "??", "{1,2}?");

  public void testAgreesWithJavaOnRandomPatterns() throws IOException {
    Random random = forkRandom();
    String[] values =
        Stream.generate(() -> Texts.over(random, "aabAB1 .-]\t", random.nextInt(9)))
            .limit(400)
            .toArray(String[]::new);
    IndexSearcher searcher = uncached(indexInTrees(model(values)));
    for (int i = atLeast(1000); i > 0; i--) {
      String pattern = pattern(random, 2, true);
      Pattern java = Pattern.compile(pattern);
      List<Integer> expected =
          IntStream.range(0, values.length)
              .filter(doc -> java.matcher(values[doc]).find())
              .boxed()
              .toList();
      assertEquals(pattern, expected, hits(searcher, query(pattern)));
    }
  }

  /** Repeats no assertion, since Java ends a repetition after an empty round. */
  private static String pattern(Random random, int depth, boolean assertions) {
    StringBuilder pattern = new StringBuilder();
    for (int i = random.nextInt(4); i >= 0; i--) {
      String repeat = random.nextInt(4) == 0 ? pick(random, REPEATS) : "";
      switch (random.nextInt(depth == 0 ? 8 : 10)) {
        case 0 -> pattern.append(assertions ? pick(random, ASSERTIONS) : "");
        case 1 -> pattern.append(random.nextBoolean() ? "(?i)" : "|");
        case 8, 9 ->
            pattern
                .append(pick(random, of("(", "(?:", "(?i:")))
                .append(pattern(random, depth - 1, assertions && repeat.isEmpty()))
                .append(')')
                .append(repeat);
        default -> pattern.append(pick(random, ATOMS)).append(repeat);
      }
    }
    return pattern.toString();
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public void testAFlagAtTheStartIsLookedUpLikeIgnoreCase() throws IOException {
    assertFinds(query("(?i)ошибка").wholeWord(), of("ОШИБКА 1"), of("ошибкам"));
    String plan = uncached(indexInTrees(model("x"))).explain(query("(?i)timed out"), 0).toString();
    assertTrue(plan, plan.contains("plan: look up \"timed out\"i\n"));
  }

  public void testExtendedRegexpTakesTheGroupsAndKeepsItsOwnMeanings() throws IOException {
    assertFinds(SubstringQuery.extendedRegexp(FIELD, "(?i)^(?:a|b)$"), of("A", "b"), of("ab"));
    assertFinds(SubstringQuery.extendedRegexp(FIELD, "x[\\d]+?y"), of("xy", "x\\dy"), of("x1y"));
    assertFinds(query("x[\\d]+?y"), of("x1y"), of("xy", "x\\dy"));
  }

  public void testEscapedPunctuationIsItself() throws IOException {
    assertFinds(query("\\<b\\>"), of("a<b>c"), of("a b c"));
    assertFinds(query("it\\'s"), of("it's"), of("its"));
    assertFinds(query("\\`ls"), of("a `ls`"), of("ls"));
    assertFinds(query("a[\\&&]b"), of("a&b"), of("ab"));
  }

  public void testWhatItCannotDoIsRefusedByName() {
    Map.of(
            "(a)\\1", "back-reference",
            "a(?!b)", "look-around",
            "(?>a)", "atomic",
            "a++", "possessive",
            "(?<name>a)", "named groups",
            "(?m)^a", "flags",
            "[\\p{L}]", "escape \\\\p",
            "\\xZ", "needs a code point",
            "*a", "nothing before it",
            "[a\\", "trailing backslash")
        .forEach((pattern, cause) -> assertRefused(cause, () -> query(pattern)));
    assertRefused("intersection", () -> query("[a-z&&[^e]]"));
  }

  public void testLucenesSyntaxNamesTheEscapeThatItLacks() {
    assertRefused("has no \\\\b", () -> SubstringQuery.regexp(FIELD, ".*\\bcat.*"));
  }

  private static SubstringQuery query(String pattern) {
    return SubstringQuery.perlRegexp(FIELD, pattern);
  }
}
