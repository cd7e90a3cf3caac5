package org.infixsearch;

import static org.infixsearch.SubstringQuery.contains;

import java.io.IOException;
import java.text.BreakIterator;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.uhighlight.DefaultPassageFormatter;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.search.uhighlight.WholeBreakIterator;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.SubstringHighlighter.Fragment;
import org.infixsearch.testing.SubstringTestCase;

/** What is marked in a text as the user wrote it. The cases put each mark in brackets. */
public class HighlighterTest extends SubstringTestCase {
  private static final List<String> ALPHABET =
      List.of(
          "a", "e", "u", "s", "U", "ß", "é", "\u0301", " ", " ", "-", "0", "😀", "\u200D", "क", "ि",
          "한", "\r\n", "ﬁ");

  private static final UnaryOperator<String> FOLD =
      text ->
          nfkd(text).replaceAll("[\u0300-\u036f-]", "").toLowerCase(Locale.ROOT).replace("ß", "ss");

  /** Rules that look at a character's neighbours, or at the ends of a value. */
  private static final List<UnaryOperator<String>> IN_CONTEXT =
      List.of(
          String::strip,
          text -> text.replace("ue", "u"),
          text -> text.replaceAll(" +", " "),
          text -> text.replaceAll("^0+|s$", ""),
          text -> text.replaceAll("\\bs\\b", "street"),
          text -> text.replaceAll("a.?u", "#"),
          text -> text.replace("a e", "e a"),
          text -> "0" + text + "e",
          text -> new StringBuilder(text).reverse().toString());

  private static String nfkd(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD);
  }

  private Analyzer filters(String... names) throws IOException {
    CustomAnalyzer.Builder builder = CustomAnalyzer.builder().withTokenizer("keyword");
    for (String name : names) {
      builder.addTokenFilter(name);
    }
    return closing(builder.build());
  }

  private Analyzer replacing(String pattern, String replacement) throws IOException {
    return closing(
        CustomAnalyzer.builder()
            .addCharFilter("patternReplace", "pattern", pattern, "replacement", replacement)
            .withTokenizer("keyword")
            .addTokenFilter("lowercase")
            .addTokenFilter("asciiFolding")
            .build());
  }

  public void testTheOriginalIsMarkedUnderANormalizer() throws IOException {
    Analyzer folding = filters("lowercase", "asciiFolding");
    assertMarks(folding, "Ærø", "Großstraße [Ærø] Köln");
    assertMarks(folding, "Köln", "Großstraße Ærø [Köln]");
    assertMarks(folding, "s", "Gro[ß][s]tra[ß]e", "", "Ærø", "Æ[s]op");
    Analyzer german = filters("lowercase", "germanNormalization");
    assertMarks(german, "buero", "Steuer[büro] Goethe");
    assertMarks(german, "büro", "Goethe Steuer[buero], Mueller [Büro]");
    assertMarks(german, "goe", "Steuerbüro [Goe]the");
    assertMarks(filters("trim"), "b c", "  a [b c]  ");
    assertMarks(replacing(" +", " "), "b c", "a   [b  c]    d [b c]");
    assertMarks(replacing("\\p{Punct}", ""), "x20", "K[X-20]-41");
    assertMarks(replacing("<[^>]*>", ""), "bar", "foo <a bar> [bar] <p>[bar]");
  }

  public void testAMatchThatCannotBeMappedBackMarksItsWord() throws IOException {
    assertMarks(replacing("\\bSt\\b", "Street"), "tree", "Main [St], Stone [St]");
    assertMarks(replacing("ph", "f"), "fo", "a [telephone] [fo]r you");
  }

  public void testALetterKeepsItsCombiningMarks() throws IOException {
    assertMarks(null, "क", "[कि]ताब घर");
    assertMarks(null, "ि", "[कि]ताब घर");
    assertMarks(null, "👩", "a [👩\u200D🔬] b");
    assertMarks(replacing("[\\u0300-\\u036f]", ""), "résumé", "b/[Re\u0301sume\u0301].pdf");
  }

  public void testMatchesThatOverlapAreOneMarkAndThoseThatTouchAreTwo() {
    assertEquals(List.of("[abcd][e]f"), fragments(anyWord("bcd", "e", "ab", "c"), "abcdef", 9, 1));
  }

  public void testOnlyWantedMatchesOnTheFieldAreMarkedAndHtmlIsEscaped() {
    Query query =
        new BooleanQuery.Builder()
            .add(contains(FIELD, "a&"), Occur.FILTER)
            .add(contains(FIELD, "i"), Occur.MUST_NOT)
            .add(contains("other", "b"), Occur.SHOULD)
            .build();
    SubstringHighlighter highlighter = SubstringHighlighter.of(FIELD, query);
    assertEquals("&lt;i&gt;<b>a&amp;</b>b", highlighter.highlight("<i>a&b").toHtml());
    assertEquals("no match", highlighter.highlight("no match").toHtml());
    assertEquals("", highlighter.highlight("").toHtml());
    assertEquals(List.of("no"), fragments(query, "no match", 5, 3));
    assertEquals(List.of(), highlighter.fragments(List.of(), 1, 1));
    expectThrows(IllegalArgumentException.class, () -> highlighter.fragments(List.of(), 0, 1));
  }

  public void testAWordThatIsNotYetShownGetsAFragment() {
    StringBuilder trace = new StringBuilder();
    for (int line = 0; line < 400; line++) {
      trace.append("at org.acme.Job.run(Job.java:").append(line).append(")\n");
    }
    trace.append("Caused by: ").append("something else, ".repeat(9)).append("a deadlock");
    for (Query query :
        List.of(
            anyWord("acme", "deadlock"),
            SubstringQuery.anyOf(FIELD, "acme", "deadlock"),
            new BooleanQuery.Builder()
                .add(SubstringQuery.perlRegexp(FIELD, "\\d+"), Occur.MUST)
                .add(contains(FIELD, "deadlock"), Occur.MUST)
                .build())) {
      List<String> fragments = fragments(query, trace.toString(), 100, 2);
      assertEquals(2, fragments.size());
      assertEquals(1, fragments.stream().filter(text -> text.contains("[deadlock]")).count());
    }
    assertEquals(List.of("[a] [b]"), fragments(anyWord("a", "b"), "aaa ..... bbb ..... a b", 3, 1));
  }

  public void testOfOneWordTheFragmentsKeptAreTheFirstOfThoseWithMostMarks() {
    for (int round = atLeast(500); round > 0; round--) {
      String text = randomText(List.of("a", "b", "b", " ", "😀"), 0, 60);
      Query query = contains(FIELD, randomText(List.of("a", "b", " "), 1, 2));
      int size = TestUtil.nextInt(random(), 1, 12);
      int count = TestUtil.nextInt(random(), 1, 4);
      SubstringHighlighter highlighter = SubstringHighlighter.of(FIELD, query);
      assertEquals(
          highlighter.fragments(List.of(text), size, 100).stream()
              .sorted(
                  Comparator.comparing((Fragment it) -> -it.marks())
                      .thenComparing(Fragment.IN_ORDER))
              .limit(count)
              .map(Fragment::span)
              .toList(),
          highlighter.fragments(List.of(text), size, count).stream().map(Fragment::span).toList());
    }
  }

  public void testFragmentsHoldEveryMarkOnceAndAreWholeCharactersWithinTheSize() {
    for (int round = atLeast(1_000); round > 0; round--) {
      String text = randomText(ALPHABET, 0, 60);
      SubstringHighlighter highlighter =
          SubstringHighlighter.of(
              FIELD, anyWord(randomText(ALPHABET, 1, 1), randomText(ALPHABET, 1, 2)));
      int size = TestUtil.nextInt(random(), 1, 70);
      List<Fragment> fragments = new ArrayList<>(highlighter.fragments(List.of(text), size, 100));
      fragments.sort(Fragment.IN_ORDER);
      BitSet boundaries = boundaries(text);
      StringBuilder joined = new StringBuilder();
      int at = 0;
      for (Fragment fragment : fragments) {
        Span span = fragment.span();
        String marked = bracket(fragment);
        assertTrue(text, boundaries.get(span.start()) && boundaries.get(span.end()));
        assertTrue(marked, span.end() - span.start() <= size || marked.matches("\\[[^\\[]+]"));
        joined.append(text, at, span.start()).append(marked);
        at = span.end();
      }
      assertEquals(bracket(highlighter.highlight(text)), joined + text.substring(at));
    }
  }

  /** The oracle normalizes each character by itself, and marks those that a match touches. */
  public void testRandomMarksAreTheCharactersThatMatchesComeFrom() {
    for (int round = atLeast(2_000); round > 0; round--) {
      UnaryOperator<String> normalizer =
          List.of(FOLD, HighlighterTest::nfkd, UnaryOperator.<String>identity()).get(round % 3);
      String text = randomText(ALPHABET, 1, 30);
      String normalized = normalizer.apply(text);
      SubstringQuery query = contains(FIELD, randomPart(normalized));
      BitSet boundaries = boundaries(text);
      List<Integer> sources = new ArrayList<>();
      for (int at = 0, end; at < text.length(); at = end) {
        end = boundaries.nextSetBit(at + 1);
        for (int i = normalizer.apply(text.substring(at, end)).length(); i > 0; i--) {
          sources.add(at);
        }
      }
      BitSet expected = new BitSet();
      for (Span span : query.spans(normalized)) {
        expected.set(
            sources.get(span.start()), boundaries.nextSetBit(sources.get(span.end() - 1) + 1));
      }
      assertEquals(query + " in " + text, expected, soundMarks(query, normalizer, text));
    }
  }

  public void testUnderAnyNormalizerAMatchIsMarkedAndTheTextIsKept() {
    for (int round = atLeast(5_000); round > 0; round--) {
      UnaryOperator<String> first = IN_CONTEXT.get(round % IN_CONTEXT.size());
      UnaryOperator<String> normalizer =
          random().nextBoolean() ? first : text -> first.apply(FOLD.apply(text));
      String text = randomText(ALPHABET, 1, 30);
      SubstringQuery query = contains(FIELD, randomPart(normalizer.apply(text)));
      assertEquals(
          query + " in " + text,
          query.spans(normalizer.apply(text)).isEmpty(),
          soundMarks(query, normalizer, text).isEmpty());
    }
  }

  public void testEveryMatchIsCoveredAmongWordsThatChangeInContext() {
    List<String> words =
        List.of("ue ", "sue ", "s ", "0 ", " ", "aeu ", "queue ", "xyz ", "Xyzue ", "auxyz ");
    for (int round = atLeast(2_000); round > 0; round--) {
      UnaryOperator<String> first = IN_CONTEXT.get(round % 6);
      String text = randomText(words, 1, 20);
      BitSet marked =
          soundMarks(contains(FIELD, "xyz"), value -> first.apply(FOLD.apply(value)), text);
      for (Span span : contains(FIELD, "xyz").ignoreCase().spans(text)) {
        assertTrue(round % 6 + ": " + text, marked.nextClearBit(span.start()) >= span.end());
      }
      for (int at = marked.nextSetBit(0); at >= 0; at = marked.nextSetBit(at + 1)) {
        String word = text.substring(text.lastIndexOf(' ', at) + 1, text.indexOf(' ', at + 1));
        assertTrue(round % 6 + ": " + text + marked, word.contains("yz"));
      }
    }
  }

  public void testTheTextThatIsNormalizedGrowsOnlyAsTheValueDoes() {
    for (UnaryOperator<String> normalizer : IN_CONTEXT) {
      for (String piece : List.of("ue", "sue  s ", "a e ", "a-u-", "\u0301")) {
        String text = "0 " + piece.repeat(10_000) + " s";
        AtomicLong chars = new AtomicLong();
        SubstringHighlighter.of(
                List.of(SubstringQuery.perlRegexp(FIELD, ".")),
                (field, value) -> {
                  chars.addAndGet(value.length());
                  return normalizer.apply(value);
                },
                Integer.MAX_VALUE)
            .highlight(text);
        assertTrue(piece + ": " + chars, chars.get() < 20L * text.length());
      }
    }
  }

  /**
   * Returns the marked chars, having checked that the tags leave the text and its characters whole.
   */
  private static BitSet soundMarks(
      SubstringQuery query, UnaryOperator<String> normalizer, String text) {
    String marked =
        bracket(
            SubstringHighlighter.of(
                    List.of(query), (field, value) -> normalizer.apply(value), Integer.MAX_VALUE)
                .highlight(text));
    assertEquals(text, unbracket(marked));
    BitSet boundaries = boundaries(text);
    BitSet chars = new BitSet();
    int at = 0;
    int start = 0;
    for (char next : marked.toCharArray()) {
      assertTrue(marked, (next != '[' && next != ']') || boundaries.get(at));
      switch (next) {
        case '[' -> start = at;
        case ']' -> chars.set(start, at);
        default -> at++;
      }
    }
    return chars;
  }

  /** Checks our highlighter, Lucene's and, under a normalizer, the spans of the original. */
  private void assertMarks(Analyzer normalizer, String text, String... marked) throws IOException {
    List<String> values = List.of(marked).stream().map(HighlighterTest::unbracket).toList();
    SubstringQuery query =
        normalizer == null ? contains(FIELD, text) : contains(FIELD, text).normalize(normalizer);
    for (String expected : marked) {
      String value = unbracket(expected);
      assertEquals(expected, bracket(SubstringHighlighter.of(FIELD, query).highlight(value)));
      StringBuilder bySpans = new StringBuilder(value);
      query
          .spans(value)
          .reversed()
          .forEach(it -> bySpans.insert(it.end(), ']').insert(it.start(), '['));
      assertTrue(bySpans.toString(), normalizer == null || expected.contentEquals(bySpans));
    }

    Document document = new Document();
    document.add(
        normalizer == null
            ? new SubstringField(FIELD, values)
            : new SubstringField(FIELD, normalizer, values));
    values.forEach(value -> document.add(new StoredField(FIELD, value)));
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), steadyConfig()));
    writer.addDocument(document);
    IndexSearcher searcher = uncached(closing(DirectoryReader.open(writer)));
    UnifiedHighlighter lucene =
        UnifiedHighlighter.builder(searcher, closing(new StandardAnalyzer()))
            .withBreakIterator(WholeBreakIterator::new)
            .withFormatter(new DefaultPassageFormatter("[", "]", "|", false))
            .build();
    for (Query asked : List.of(query, query.ranked())) {
      assertEquals(
          List.of(marked).stream()
              .filter(value -> value.contains("["))
              .collect(Collectors.joining("|")),
          lucene.highlight(FIELD, asked, searcher.search(asked, 1), 10)[0]);
    }
  }

  private static BitSet boundaries(String text) {
    BreakIterator characters = BreakIterator.getCharacterInstance(Locale.ROOT);
    characters.setText(text);
    BitSet boundaries = new BitSet();
    for (int at = characters.first(); at != BreakIterator.DONE; at = characters.next()) {
      boundaries.set(at);
    }
    return boundaries;
  }

  private static Query anyWord(String... words) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    List.of(words).forEach(word -> any.add(contains(FIELD, word), Occur.SHOULD));
    return any.build();
  }

  private static List<String> fragments(Query query, String text, int size, int count) {
    return SubstringHighlighter.of(FIELD, query).fragments(List.of(text), size, count).stream()
        .map(HighlighterTest::bracket)
        .toList();
  }

  private static String bracket(Fragment fragment) {
    return fragment.format("[", "]", text -> text);
  }

  private static String unbracket(String marked) {
    return marked.replace("[", "").replace("]", "");
  }

  private static String randomText(List<String> pieces, int min, int max) {
    StringBuilder text = new StringBuilder();
    for (int i = TestUtil.nextInt(random(), min, max); i > 0; i--) {
      text.append(pieces.get(random().nextInt(pieces.size())));
    }
    return text.toString();
  }

  private static String randomPart(String text) {
    int[] codePoints = text.codePoints().toArray();
    int from = random().nextInt(codePoints.length + 1);
    return new String(
        codePoints, from, Math.min(codePoints.length - from, 1 + random().nextInt(3)));
  }
}
