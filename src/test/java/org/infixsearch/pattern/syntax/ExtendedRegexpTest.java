package org.infixsearch.pattern.syntax;

import static java.util.List.of;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.RandomPatterns;
import org.infixsearch.testing.RandomPatterns.Kind;
import org.infixsearch.testing.Shape;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** An extended regular expression means what it means to {@code grep -E}. */
public class ExtendedRegexpTest extends SubstringTestCase {
  public void testAgreesWithJavaOnTheSyntaxTheyShare() {
    Random random = forkRandom();
    for (int round = atLeast(40); round > 0; round--) {
      // Short values, because Java backtracks.
      String alphabet = round % 2 == 0 ? "ab" : "abAB.*^$\\(😀é\r";
      List<String> values =
          Stream.generate(() -> Texts.over(random, alphabet, random.nextInt(9))).limit(40).toList();
      RandomPatterns patterns = new RandomPatterns(random, FIELD, values);
      for (int i = 0; i < 20; i++) {
        Oracle oracle = patterns.next(Kind.EXTENDED_REGEXP, false);
        if (repeatsAnAnchor(oracle.shape(), false)) {
          continue;
        }
        Pattern java = Pattern.compile(oracle.shape().spell(Shape.Syntax.JAVA), Pattern.DOTALL);
        for (String value : values) {
          boolean expected = java.matcher(value).find();
          assertEquals(oracle + " on " + value, expected, oracle.query().matches(value));
          assertEquals("the oracle, " + java + " on " + value, expected, oracle.matches(value));
        }
      }
    }
  }

  /** Java ends a repetition after an empty round, where POSIX goes on. */
  private static boolean repeatsAnAnchor(Shape shape, boolean repeated) {
    return switch (shape) {
      case Shape.Sequence(List<Shape> parts) ->
          parts.stream().anyMatch(part -> repeatsAnAnchor(part, repeated));
      case Shape.Choice(List<Shape> branches) ->
          branches.stream().anyMatch(branch -> repeatsAnAnchor(branch, repeated));
      case Shape.Repeat repeat -> repeatsAnAnchor(repeat.body(), true);
      case Shape.Anchor anchor -> repeated;
      case Shape.Boundary boundary -> repeated;
      case Shape.Range range -> false;
    };
  }

  public void testAnchorsAndEmptyPartsInAnyPlaceAgreeWithTheOracle() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int bits = 1; bits < 1 << 7; bits++) {
      model.put(
          bits, of(Integer.toBinaryString(bits).substring(1).replace('0', 'a').replace('1', 'b')));
    }
    model.put(0, of("b", "", "a"));
    while (model.size() < 300) {
      model.put(model.size(), of(Texts.over(random(), "aab-", 1 + random().nextInt(6))));
    }
    Snapshot snapshot = snapshot(indexInTrees(model), model);
    for (int i = atLeast(500); i > 0; i--) {
      Oracle oracle = snapshot.patterns().tangle();
      snapshot.assertSpans(oracle, snapshot.assertHits(oracle), 3);
    }
  }

  public void testIsUnanchored() throws IOException {
    assertFinds(query("b+c"), of("abbcd", "bc"), of("ac", ""));
  }

  public void testAnchorsWorkInOneBranchOrGroup() throws IOException {
    assertFinds(query("^a|b$|cd"), of("ax", "xb", "xcdx"), of("xa", "bx"));
    assertFinds(query("(^|,)x(,|$)"), of("x", "a,x", "x,a", "a,x,b"), of("ax", "a,xb"));
    assertFinds(query("(a|^){2}b"), of("b", "ab", "xaab"), of("xab"));
    assertFinds(query("\\`a\\'"), of("a"), of("aa", "`a'"));
    assertFinds(query("^$"), of(""), of("a"));
    assertFinds(query("$^"), of(""), of("a"));
    assertFinds(query("^^a$$"), of("a"), of("aa"));
    assertFinds(query("a^b|a$b"), of(), of("ab", "a^b", "a$b"));
  }

  public void testLuceneOperatorsAreOrdinaryCharacters() throws IOException {
    for (String text : of("\"a\"", "a&b", "~a", "a@", "#a", "<1-3>")) {
      assertFinds(query(text), of("x" + text + "y"), of("a", "b", "ab", "2", ""));
    }
  }

  public void testBracketsFollowPosix() throws IOException {
    assertFinds(query("[]a]"), of("]", "a"), of("b"));
    assertFinds(query("[^]a]"), of("b"), of("]", "a", ""));
    assertFinds(query("[a-]"), of("a", "-"), of("b"));
    assertFinds(query("[[.-.][=a=]]"), of("a", "-"), of(".", "="));
    assertFinds(query("[-a]"), of("a", "-"), of("B"));
    assertFinds(query("[\\n]"), of("\\", "n"), of("\n"));
    assertFinds(query("[a^.[]"), of("^", "[", "."), of("b"));
  }

  public void testPosixClassesOnAscii() {
    for (String name :
        "Alpha Digit Alnum Upper Lower Space Blank Punct Print Graph Cntrl XDigit".split(" ", -1)) {
      String posix = "[:" + name.toLowerCase(Locale.ROOT) + ":]";
      assertSameOnAscii("\\p{" + name + "}", "[" + posix + "]");
      assertSameOnAscii("[^\\p{" + name + "}_]", "[^" + posix + "_]");
    }
    for (String shorthand : of("\\w", "\\W", "\\s", "\\S")) {
      assertSameOnAscii(shorthand, shorthand);
    }
  }

  public void testLettersOfOtherScriptsAreLetters() throws IOException {
    assertFinds(query("^[[:alpha:]]+$"), of("é", "Жук", "語"), of("1", "😀"));
    assertFinds(query("^\\w+$"), of("é_1", "Жук"), of("a b", "—"));
    assertFinds(query("[[:upper:]]"), of("É", "Ж"), of("é", "語"));
  }

  public void testBounds() throws IOException {
    assertFinds(query("^a{2}$"), of("aa"), of("a", "aaa"));
    assertFinds(query("^a{2,}$"), of("aa", "aaa"), of("a"));
    assertFinds(query("^a{,2}$"), of("", "a", "aa"), of("aaa"));
    assertFinds(query("^(ab){1,2}c{0}$"), of("ab", "abab"), of("", "abc", "ababab"));
  }

  public void testABraceThatStartsNoBoundIsText() throws IOException {
    assertFinds(query("{\"id\":[0-9]+}"), of("{\"id\":12}"), of("\"id\":12"));
    assertFinds(query("a{x"), of("a{x"), of("ax"));
  }

  public void testAnEmptyBranchMatchesEverything() throws IOException {
    assertFinds(query("a|"), of("a", "b", ""), of());
    assertFinds(query("x(a|)y"), of("xay", "xy"), of("xby"));
  }

  public void testDigitEscapesMeanTheAsciiDigits() {
    for (String value : of("7", "x", "\u0663", "", "77")) {
      assertEquals(value, value.equals("7"), query("^\\d$").matches(value));
      assertEquals(
          value, value.equals("x") || value.equals("\u0663"), query("^\\D$").matches(value));
    }
  }

  public void testWhatItCannotDoIsRefusedByName() {
    assertRefused("back-?reference", () -> query("(a)\\1"));
    for (String pattern : of("a(?=b)", "a(?!b)", "(?<=a)b", "(?<!a)b")) {
      assertRefused("look-?(around|ahead|behind)", () -> query(pattern));
    }

    assertRefused("\\\\p", () -> query("\\p{L}"));
    assertRefused("colour", () -> query("[[:colour:]]"));
  }

  public void testMalformedPatternsAreRefused() {
    for (String pattern : of("(a", "[a", "[]", "[[:alpha:]", "a\\", "[z-a]", "[a-c-e]", "a{2,1}")) {
      expectThrows(IllegalArgumentException.class, pattern, () -> query(pattern));
    }
  }

  private static void assertSameOnAscii(String java, String posix) {
    SubstringQuery query = query(posix);
    Pattern pattern = Pattern.compile(java);
    for (int c = 0; c < 128; c++) {
      String value = Character.toString(c);
      assertEquals(posix + " on " + c, pattern.matcher(value).matches(), query.matches(value));
    }
  }

  private static SubstringQuery query(String pattern) {
    return SubstringQuery.extendedRegexp(FIELD, pattern);
  }
}
