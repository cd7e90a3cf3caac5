package org.infixsearch.pattern.syntax;

import static java.util.List.of;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.Span;
import org.infixsearch.SubstringQuery;
import org.infixsearch.pattern.PatternSpec;
import org.infixsearch.pattern.expression.CharSet;
import org.infixsearch.pattern.plan.LengthRange;
import org.infixsearch.pattern.plan.Plan;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** A regular expression in Perl's syntax finds what it finds in Java. */
public class PerlRegexpTest extends SubstringTestCase {
  private static final List<String> ATOMS =
      of(
          ("a;b;A;1;\\ ;-;.;.;.;\\.;\\t;\\n;\n;\\r;\\x41;\\x{62};é;\\d;\\D;\\s;\\S;\\w;\\W;\\h;\\V;\\R;\\N;"
                  + "[ab];[^a];[^\\n];[\\d.];[\\w-.];[^\\s1];[\\Wa];[\\]\\-\\t];[\\x41-b];\\Q.]\\E;"
                  + "\\pL;\\p{Lu};\\P{Ll};[\\p{IsLatin}1];[^\\p{P}];\\p{sc=Han}")
              .split(";"));
  private static final List<String> ASSERTIONS =
      of("^", "^", "$", "$", "$", "\\b", "\\B", "\\A", "\\z", "\\Z");
  private static final List<String> REPEATS = of("*", "+", "?", "{2}", "*?", "+?", "??", "{1,2}?");
  private static final List<String> FLAGS = of("i", "s", "m", "m", "ms", "-i", "i-s", "-m");

  public void testAgreesWithJavaOnRandomPatterns() throws IOException {
    Random random = forkRandom();
    // A tree without line breaks is searched by a plan of its own.
    for (String alphabet : of("aabAB1 .-]\té語", "aabA1 .é\r\n\n\n")) {
      String[] values =
          Stream.generate(() -> Texts.over(random, alphabet, random.nextInt(9)))
              .limit(300)
              .toArray(String[]::new);
      IndexSearcher searcher = uncached(indexInTrees(model(values)));
      for (int i = atLeast(600); i > 0; i--) {
        Spelling spelling = new Spelling(random);
        spelling.add(2, true);
        String pattern = spelling.perl.toString();
        boolean ignoreCase = random.nextInt(6) == 0;
        int flags = Pattern.UNIX_LINES | Pattern.UNICODE_CHARACTER_CLASS;
        Pattern java = Pattern.compile((ignoreCase ? "(?i)" : "") + spelling.java, flags);
        SubstringQuery query = ignoreCase ? query(pattern).ignoreCase() : query(pattern);
        List<Integer> expected =
            IntStream.range(0, values.length)
                .filter(doc -> java.matcher(values[doc]).find())
                .boxed()
                .toList();
        assertEquals(query.toString(), expected, hits(searcher, query));
        assertEquals(query.toString(), expected.size(), searcher.count(query));
        for (int doc = i % 30; doc < values.length; doc += 30) {
          String message = query + " on " + values[doc];
          assertEquals(message, expected.contains(doc), query.matches(values[doc]));
          assertEquals(message, longestMatches(java, values[doc]), query.spans(values[doc]));
        }
      }
    }
  }

  /** Spans are leftmost and longest, where Java would take the first branch that fits. */
  private static List<Span> longestMatches(Pattern java, String value) {
    List<Span> spans = new ArrayList<>();
    for (int start = 0; start < value.length(); start++) {
      for (int end = value.length(); end > start; end--) {
        Matcher matcher = java.matcher(value).useTransparentBounds(true).useAnchoringBounds(false);
        if (matcher.region(start, end).matches()) {
          spans.add(new Span(0, start, end));
          start = end - 1;
        }
      }
    }
    return spans;
  }

  /** A random pattern, and the same for Java, which differs from Perl in three places. */
  private static final class Spelling {
    final StringBuilder perl = new StringBuilder();
    final StringBuilder java = new StringBuilder();
    private final Random random;

    Spelling(Random random) {
      this.random = random;
    }

    /** Repeats no assertion, since Java ends a repetition after an empty round. */
    void add(int depth, boolean assertions) {
      for (int i = random.nextInt(4); i >= 0; i--) {
        String repeat = random.nextInt(4) == 0 ? pick(random, REPEATS) : "";
        switch (random.nextInt(depth == 0 ? 8 : 10)) {
          case 0, 1 -> add(assertions ? pick(random, ASSERTIONS) : "");
          case 2 -> add(random.nextBoolean() ? "(?" + pick(random, FLAGS) + ")" : "|");
          case 8, 9 -> {
            String named = "(?<n" + perl.length() + ">";
            add(pick(random, of("(", "(?:", named, "(?" + pick(random, FLAGS) + ":")));
            add(depth - 1, assertions && repeat.isEmpty());
            add(")" + repeat);
          }
          default -> {
            add(pick(random, ATOMS));
            add(repeat);
          }
        }
      }
    }

    private void add(String part) {
      perl.append(part);
      java.append(
          switch (part) {
            case "^" -> "(?:\\A|^)"; // Java finds no line in the empty text.
            case "\\R" -> "(?:\\r\\n|\\r(?!\\n)|\\n)"; // Java's may stop between the two.
            case "\\N" -> "[^\\n]";
            default -> part;
          });
    }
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

  public void testLineBreaks() throws IOException {
    assertFinds(query("done$"), of("job 12 done\n", "done"), of("done\n\n", "done\nx", "done\r\n"));
    assertFinds(query("WARN.*disk"), of("x\nWARN no disk\n"), of("WARN\n at disk"));
    assertFinds(query("(?s)WARN.*disk"), of("WARN\n at disk"), of("disk WARN"));
    assertFinds(query("(?m)^at x$"), of("a\nat x\nb", "at x"), of("a at x\n", "at xy"));
    assertFinds(query("(?m)^$"), of("", "\n", "a\n\nb"), of("a\n", "a"));
    assertFinds(query("^.{3,}$"), of("abc", "abc\n"), of("ab\n", "ab\ncd", "abc\nd"));
    assertFinds(query("a\\R\\Rb"), of("a\r\rb", "a\n\r\nb"), of("a\r\nb"));
  }

  public void testSpellingsThatJavaLacks() throws IOException {
    assertFinds(query("(?P<a>x)(?'b'y)(?<c_1>z)"), of("xyz"), of("xy"));
    assertFinds(query("(?x) a + (?#more) b \\  [ ] # a comment\n c"), of("aab  c"), of("a b  c"));
    assertFinds(query("(?i)a(?^:b)"), of("Ab"), of("AB"));
    assertFinds(query("^a{,2}b{ 1, 2 }c{,}d{}$"), of("bbc{,}d{}"), of("bc", "aaabc{,}d{}"));
    assertFinds(query("\\e\\033\\0\\x9[\\b]"), of("\033\033\0\t\b"), of("e"));
    assertFinds(query("^[[:^alpha:]][[:word:]]\\s$"), of("1_\u00A0"), of("a_ "));
    assertFinds(query("\\\\Q\\Q(?i)\\$😀"), of("\\Q(?i)\\$😀"), of("\\Q"));
    assertFinds(query("^\\p{Alpha}\\p{Digit}\\P{Space}$"), of("é1-"), of("11-", "é1 "));
    assertFinds(query("^\\p{Greek}\\p{^L}\\p{Uppercase Letter}$"), of("α1Ж"), of("a1Ж", "αbЖ"));
  }

  public void testEveryClassOfSpacesHasTheNoBreakSpace() throws IOException {
    assertFinds(query("^[[:space:]][[:blank:]]\\h$"), of("\u00A0".repeat(3)), of(" \n "));
  }

  public void testCategoriesAndScriptsAreJavas() {
    String names =
        "L Lu Ll Lt Lm Lo LC M Mn Me Mc N Nd Nl No Z Zs Zl Zp C Cc Cf Co Cn P Pd Ps Pe Pc Po Pi Pf S Sm Sc Sk So IsCyrillic IsOld_Italic ASCII";
    for (String name : names.split(" ", -1)) {
      CharSet members = UnicodeProperties.named(name, false);
      Matcher java = Pattern.compile("\\p{" + name + "}").matcher("");
      for (int c = 0; c <= Character.MAX_CODE_POINT; c += c < 0x3100 ? 1 : 97) {
        assertEquals(name, java.reset(Character.toString(c)).matches(), members.contains(c));
      }
    }
  }

  public void testADotIsOneStoredCharacterUnderANormalizer() throws IOException {
    try (Analyzer oneLine =
        CustomAnalyzer.builder()
            .addCharFilter("patternReplace", "pattern", "\\s+", "replacement", " ")
            .addCharFilter("patternReplace", "pattern", "-")
            .withTokenizer("keyword")
            .build()) {
      assertFinds(query("a.b$").normalize(oneLine), of("a b"), of("ab"));
      assertRefused("too little", () -> query("^-.*$").normalize(oneLine));
    }
  }

  public void testAnchorsAndDotsKeepTheirFastPlans() {
    assertEquals("look up (\"done\"$ or \"done\n\"$)", plan("done$").toString());
    assertEquals(
        new LengthRange(500, Integer.MAX_VALUE), plan("^.{500,}$").forSingleLines().lengths());
    assertEquals(2, plan("WARN.*disk$").forSingleLines().literalsInOrder().size());
    assertTrue(plan("(?m)^.*reset.*$").forSingleLines().isExact());
    assertFalse(plan("WARN.*disk").isWalkable());
  }

  private static Plan plan(String pattern) {
    return PatternSpec.perlRegexp(pattern).compile(ParseOptions.PLAIN);
  }

  public void testEscapedPunctuationIsItself() throws IOException {
    assertFinds(query("\\<b\\>"), of("a<b>c"), of("a b c"));
    assertFinds(query("it\\'s"), of("it's"), of("its"));
    assertFinds(query("\\`ls"), of("a `ls`"), of("ls"));
    assertFinds(query("a[\\&&]b"), of("a&b"), of("ab"));
  }

  public void testWhatItCannotDoIsRefusedByName() {
    Map.of(
            "(a)\\1",
            "back-reference",
            "a(?!b)",
            "look-around.*must_not",
            "(?>a)",
            "atomic",
            "a++",
            "possessive",
            "(?<name>a)\\k<name>",
            "back-reference",
            "(?U)a",
            "flags",
            "[\\p{InGreek}]",
            "InGreek. is not supported",
            "\\xZ",
            "needs a code point",
            "*a",
            "nothing before it",
            "[a\\",
            "trailing backslash")
        .forEach((pattern, cause) -> assertRefused(cause, () -> query(pattern)));
    for (String pattern :
        of("\\b{wb}", "\\N{U+41}", "(?R)", "(?1)", "(?|a)", "(?xx)a", "(?P=a)", "\\K", "\\p{L")) {
      assertRefused("supported", () -> query(pattern));
    }
    assertRefused("intersection", () -> query("[a-z&&[^e]]"));
  }

  public void testLucenesSyntaxNamesTheEscapeThatItLacks() {
    assertRefused("has no \\\\b", () -> SubstringQuery.regexp(FIELD, ".*\\bcat.*"));
  }

  private static SubstringQuery query(String pattern) {
    return SubstringQuery.perlRegexp(FIELD, pattern);
  }
}
