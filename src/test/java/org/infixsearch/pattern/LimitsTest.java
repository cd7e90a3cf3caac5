package org.infixsearch.pattern;

import static java.util.List.of;
import static org.infixsearch.SubstringQuery.anyOf;
import static org.infixsearch.SubstringQuery.contains;
import static org.infixsearch.SubstringQuery.extendedRegexp;
import static org.infixsearch.SubstringQuery.regexp;
import static org.infixsearch.SubstringQuery.wildcard;

import com.carrotsearch.randomizedtesting.annotations.Timeout;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.RandomPatterns;
import org.infixsearch.testing.Shape;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Large patterns answer; those past the limits, and any other string, get a clear refusal. */
public class LimitsTest extends SubstringTestCase {
  private static final int LONGEST_PATTERN = 100_000;

  /** Ends a test that quadratic work would keep running for many minutes. */
  private static final int HANG_MILLIS = 120_000;

  @SuppressWarnings("deprecation") // OpenSearch still offers the complement operator
  private static final int EVERY_OPERATOR = RegExp.ALL | RandomPatterns.COMPLEMENT;

  private static final List<Function<String, SubstringQuery>> PARSERS =
      of(
          pattern -> wildcard(FIELD, pattern),
          pattern -> regexp(FIELD, pattern, EVERY_OPERATOR),
          pattern -> extendedRegexp(FIELD, pattern),
          pattern -> SubstringQuery.perlRegexp(FIELD, pattern));

  public void testALiteralOfTenThousandCharacters() throws IOException {
    String text = Texts.over(random(), "abcé", 10_000);
    String slip = text.substring(0, 7000) + "x" + text.substring(7001);
    assertFinds(contains(FIELD, text), of("<" + text + ">"), of(slip, text.substring(1)));
    assertFinds(contains(FIELD, text).ignoreCase(), of(text.toUpperCase(Locale.ROOT)), of(slip));
    assertFinds(SubstringQuery.fuzzy(FIELD, text, 1), of(slip), of(slip.substring(1)));
  }

  public void testALiteralAsLongAsTheLimit() throws IOException {
    String text = "a".repeat(LONGEST_PATTERN);
    assertFinds(contains(FIELD, text), of(text, text + "a"), of(text.substring(1)));
  }

  public void testAWildcardWithALiteralOfTwoThousandCharacters() throws IOException {
    for (String text : of(Texts.over(random(), "abc", 2000), "a".repeat(2000))) {
      assertFinds(
          wildcard(FIELD, "*" + text + "?z*"),
          of("x" + text + "yz"),
          of(text + "z", text.substring(1) + "yz"));
    }
  }

  public void testAnOrOfAThousandWildcards() throws IOException {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    for (int i = 0; i < 1000; i++) {
      any.add(wildcard(FIELD, "*user-" + 3 * i + " *fail*"), Occur.SHOULD);
    }
    String[] values =
        IntStream.range(0, 300).mapToObj(i -> "a user-" + i + " has failed").toArray(String[]::new);
    for (DirectoryReader reader : indexBothWays(model(values))) {
      assertEquals(
          IntStream.range(0, 100).map(i -> 3 * i).boxed().toList(),
          hits(uncached(reader), any.build()));
    }
  }

  public void testAUnionOfTwentyWordsBetweenAnythings() throws IOException {
    List<String> words =
        Stream.generate(() -> Texts.over(random(), "abcdef", 8)).limit(20).toList();
    String pattern = ".*" + String.join(".*|.*", words) + ".*";
    List<String> wanted = words.stream().map(word -> "<" + word + ">").toList();
    assertFinds(regexp(FIELD, pattern), wanted, of("", words.getFirst().substring(1)));
  }

  public void testAnyOfThousandsOfAddresses() throws IOException {
    List<String> addresses =
        IntStream.range(0, 20_000).mapToObj(i -> "/10." + i / 100 + "." + i % 100 + ":").toList();
    SubstringQuery query = anyOf(FIELD, addresses);
    assertFinds(query, of("to /10.0.0:80", "/10.199.99:"), of("/10.200.0:", "/10.1.100:"));
  }

  public void testPatternsWhoseDeterministicAutomatonIsHuge() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < 300; id++) {
      model.put(id, of(Texts.over(random(), "ab", 200)));
    }
    Shape gap = new Shape.Repeat(Shape.ANY_CHARACTER, 40, 40);
    Shape tail = Shape.sequence(Shape.literal("a"), gap, Shape.literal("b"), Shape.Anchor.END);
    for (DirectoryReader reader : indexBothWays(model)) {
      Snapshot snapshot = snapshot(reader, model);
      snapshot.assertEveryWay(Oracle.of(regexp(FIELD, ".*a.{40}b"), tail));
      snapshot.assertEveryWay(Oracle.of(wildcard(FIELD, "*a" + "?".repeat(40) + "b"), tail));
    }
  }

  public void testPatternsThatMakeOtherEnginesBacktrack() throws IOException {
    String run = "a".repeat(5000);
    assertFinds(extendedRegexp(FIELD, "^(a+)+$"), of(run), of(run + "b"));
    assertFinds(wildcard(FIELD, "*a".repeat(50) + "*b"), of(run + "b"), of("b" + run));
  }

  @Timeout(millis = HANG_MILLIS)
  public void testManyBranchesBeforeManySmallPartsCompile() {
    String words = IntStream.range(0, 8000).mapToObj(i -> "w" + i).collect(Collectors.joining("|"));
    SubstringQuery query = extendedRegexp(FIELD, "(" + words + ")" + "a{2}".repeat(12_000));
    assertTrue(query.matches("w77" + "a".repeat(24_000)));
    assertFalse(query.matches("w77" + "a".repeat(23_999)));
  }

  @Timeout(millis = HANG_MILLIS)
  public void testSpansInALongValueWhereEveryMatchMightGrow() {
    String value = "12 ".repeat(300_000);
    assertEquals(300_000, extendedRegexp(FIELD, "[0-9]+(.*ms)?").spans(value).size());
  }

  public void testLongerPatternsAreRefusedWithTheLimit() {
    String text = "a".repeat(LONGEST_PATTERN + 1);
    assertRefused("100,?000", () -> contains(FIELD, text));
    assertRefused("100,?000", () -> SubstringQuery.fuzzy(FIELD, text, 1));
    PARSERS.forEach(parser -> assertRefused("100,?000", () -> parser.apply(text)));
    List<String> many = IntStream.range(0, 41).mapToObj(i -> i + text.substring(3)).toList();
    assertRefused("4,?000,?000", () -> anyOf(FIELD, many));
  }

  public void testNestingUpToTheLimitAnswers() throws IOException {
    String pattern = "(a|".repeat(100) + "b" + ")".repeat(100);
    assertFinds(regexp(FIELD, pattern), of("a", "b"), of("c"));
    assertFinds(extendedRegexp(FIELD, pattern), of("a", "b"), of("c"));
  }

  public void testDeeperNestingIsRefused() {
    for (int depth : new int[] {101, 40_000}) {
      String pattern = "(".repeat(depth) + "a" + ")".repeat(depth);
      assertRefused("nest", () -> regexp(FIELD, pattern));
      assertRefused("nest", () -> extendedRegexp(FIELD, pattern));
    }
  }

  public void testComplementsThatAreTooDeepOrTooComplexAreRefused() {
    assertRefused("nest", () -> regexp(FIELD, "~".repeat(90_000) + "a", EVERY_OPERATOR));
    assertRefused("too complex", () -> regexp(FIELD, "~(.*a.{30})", EVERY_OPERATOR));
  }

  public void testRepetitionsThatMultiplyAreRefused() {
    for (String pattern :
        of("((a{1000}){1000}){1000}", "(ab){2000000000}", "(((a{256}){256}){256}){256}")) {
      assertRefused("states|repe", () -> regexp(FIELD, pattern));
      assertRefused("states|repe", () -> extendedRegexp(FIELD, pattern));
    }
  }

  public void testLongChainsOfOneOperatorAnswerOrAreRefused() {
    for (String link : of("*", "+", "?", "{1}", "a?", "a|", "|", "a&", "~", "()", ".*", "[a]")) {
      assertAnswersOrIsRefused("a" + link.repeat(TEST_NIGHTLY ? 30_000 : 5000) + "a");
    }
  }

  public void testAnyStringIsAQueryOrIsRefused() {
    String[] tokens =
        ("a b é 😀 \uD83D \0 \n . * + ? | & ~ @ # ^ $ - , : = 0 1 9 99999999999 \" \\ < > ( ) (?"
                + " [ ] [^ [: :] [:alpha:] [. .] [= =] { } {1 {2,3} {,} \\w \\p \\x \\Q \\E (?x) (?# (?< \\0")
            .split(" ", -1);
    Random random = forkRandom();
    for (int i = atLeast(4000); i > 0; i--) {
      StringBuilder pattern = new StringBuilder();
      for (int length = random.nextInt(10); length > 0; length--) {
        pattern.append(tokens[random.nextInt(tokens.length)]);
      }
      assertAnswersOrIsRefused(pattern.toString());
    }
  }

  private static void assertAnswersOrIsRefused(String pattern) {
    String label = pattern.substring(0, Math.min(pattern.length(), 60));
    for (Function<String, SubstringQuery> parser : PARSERS) {
      SubstringQuery query;
      try {
        query = parser.apply(pattern);
      } catch (IllegalArgumentException refusal) {
        assertFalse(label, refusal.getMessage().isBlank());
        assertFalse(label + ": " + refusal, refusal instanceof NumberFormatException);
        continue;
      } catch (RuntimeException | StackOverflowError e) {
        throw new AssertionError(label, e);
      }
      for (String value : of("", "aab", "é😀1")) {
        assertTrue(label, query.matches(value) || query.spans(value).isEmpty());
      }
    }
  }
}
