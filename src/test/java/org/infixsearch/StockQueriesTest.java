package org.infixsearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.AutomatonQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.tests.util.automaton.AutomatonTestUtil;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.infixsearch.testing.RandomPatterns;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** The queries that mirror Lucene's have the hits that Lucene's have on a {@link StringField}. */
public class StockQueriesTest extends SubstringTestCase {
  private static final String KEYWORD = "keyword";

  private static final List<String> REGEXP_TOKENS =
      List.of(
          ("a a a b b b 0 1 7 10 é 😀 . . .* .* * * + ? {2} {1,} {0,2} {0} | | & ~ @ # ( ) () (a|b)"
                  + " (ab) (a*) (.*a) (b.*) ~(a) ~(.*b.*) (.*a.*&.*b.*) [ab] [^a] [a-c] [^0-9] [\\d]"
                  + " [^\\W] [ ] - ^ $ \\d \\D \\w \\W \\s \\S \\. \\\\ \\ \"a*\" \"\" \" <1-12>"
                  + " <01-10> <7-0> < > <a>")
              .split(" "));

  private final List<String> values = new ArrayList<>();
  private final List<IndexSearcher> searchers = new ArrayList<>();

  private int regexpsCompared;
  private int regexpsTooComplex;

  public void testWildcardsOverASmallAlphabet() throws IOException {
    index(random -> Texts.over(random, "aaabbb😀*?\\\n", random.nextInt(7)));
    for (int i = atLeast(300); i > 0; i--) {
      assertWildcard(Texts.over(random(), "aabb😀****??\\\n", random().nextInt(8)));
    }
  }

  public void testWildcardsOverUnicode() throws IOException {
    index(Texts.UNICODE::value);
    for (int i = atLeast(150); i > 0; i--) {
      StringBuilder pattern = new StringBuilder();
      for (int c : anyValue().codePoints().toArray()) {
        switch (random().nextInt(6)) {
          case 0 -> pattern.append('?');
          case 1, 2 -> pattern.append('*');
          default -> pattern.appendCodePoint(c);
        }
      }
      assertWildcard(pattern.toString());
    }
  }

  public void testRegexpsUnderEverySyntaxFlag() throws IOException {
    index(random -> Texts.over(random, "aaaabbbb0117é😀 \n.*~@#&<\\", random.nextInt(6)));
    for (int i = atLeast(1200); i > 0; i--) {
      StringBuilder pattern = new StringBuilder();
      for (int tokens = random().nextInt(7); tokens > 0; tokens--) {
        pattern.append(REGEXP_TOKENS.get(random().nextInt(REGEXP_TOKENS.size())));
      }
      assertRegexp(pattern.toString(), anyFlags());
    }
    assertMostRegexpsWereCompared();
  }

  public void testRegexpsOverUnicode() throws IOException {
    index(random -> TestUtil.randomUnicodeString(random, 4));
    for (int i = atLeast(200); i > 0; i--) {
      assertRegexp(AutomatonTestUtil.randomRegexp(random()), anyFlags());
    }
    assertMostRegexpsWereCompared();
  }

  private void assertMostRegexpsWereCompared() {
    String counts = regexpsCompared + " compared, " + regexpsTooComplex + " too complex for Lucene";
    assertTrue(counts, regexpsCompared >= 100 && regexpsTooComplex <= regexpsCompared / 20);
  }

  public void testRegexpWithoutFlagsHasThoseOfRegexpQuery() throws IOException {
    index(random -> Texts.over(random, "ab17~@#&", random.nextInt(4)));
    for (String pattern : List.of("a@", "#|a", "~a", "a.*&.*b", "<1-20>", "")) {
      assertSameHits(
          new RegexpQuery(new Term(KEYWORD, pattern)), SubstringQuery.regexp(FIELD, pattern));
    }
  }

  /** Lucene's own queries find nothing for these, against their documented meaning. */
  public void testTheEmptyWildcardAndNothingRepeatedMatchTheEmptyString() throws IOException {
    assertFinds(SubstringQuery.wildcard(FIELD, ""), List.of(""), List.of("a"));
    assertFinds(SubstringQuery.regexp(FIELD, "a#*"), List.of("a"), List.of("", "a#"));
  }

  public void testRandomAutomata() throws IOException {
    index(random -> TestUtil.randomUnicodeString(random, 4));
    for (int i = atLeast(40); i > 0; i--) {
      Automaton automaton = AutomatonTestUtil.randomAutomaton(random());
      Automaton deterministic = Operations.determinize(automaton, Integer.MAX_VALUE);
      assertSameHits(
          new AutomatonQuery(new Term(KEYWORD), deterministic),
          SubstringQuery.automaton(FIELD, automaton));
    }
  }

  public void testWholeValueFuzzyAutomata() throws IOException {
    index(random -> Texts.over(random, "abcé😀", random.nextInt(8)));
    for (int i = atLeast(30); i > 0; i--) {
      Automaton near =
          new LevenshteinAutomata(anyValue(), random().nextBoolean())
              .toAutomaton(random().nextInt(3));
      assertSameHits(
          new AutomatonQuery(new Term(KEYWORD), near), SubstringQuery.automaton(FIELD, near));
    }
  }

  public void testRanges() throws IOException {
    index(random().nextBoolean() ? Texts.UNICODE::value : Texts.any(random())::value);
    for (int i = atLeast(100); i > 0; i--) {
      String lower = anyBound();
      String upper = random().nextInt(8) == 0 ? lower : anyBound();
      boolean withLower = random().nextBoolean();
      boolean withUpper = random().nextBoolean();
      assertSameHits(
          TermRangeQuery.newStringRange(KEYWORD, lower, upper, withLower, withUpper),
          SubstringQuery.range(FIELD, lower, upper, withLower, withUpper));
    }
  }

  /** Returns no bound, a value, or the start of one. */
  private String anyBound() {
    int[] value = anyValue().codePoints().toArray();
    int length = random().nextBoolean() ? value.length : random().nextInt(value.length + 1);
    return random().nextInt(8) == 0 ? null : new String(value, 0, length);
  }

  @SuppressWarnings("deprecation") // OpenSearch still offers the complement operator
  private static int anyFlags() {
    int flags = random().nextBoolean() ? RegExp.ALL : random().nextInt(RegExp.ALL + 1);
    return random().nextBoolean() ? flags | RandomPatterns.COMPLEMENT : flags;
  }

  private String anyValue() {
    return values.get(random().nextInt(values.size()));
  }

  private void assertWildcard(String pattern) throws IOException {
    Term term = new Term(KEYWORD, pattern);
    assertSameHits(
        pattern.isEmpty() ? new TermQuery(term) : new WildcardQuery(term, Integer.MAX_VALUE),
        SubstringQuery.wildcard(FIELD, pattern));
  }

  private void assertRegexp(String pattern, int flags) throws IOException {
    Query stock;
    try {
      stock = new RegexpQuery(new Term(KEYWORD, pattern), flags);
    } catch (TooComplexToDeterminizeException noAnswerToCompareWith) {
      regexpsTooComplex++;
      return;
    } catch (IllegalArgumentException refusal) {
      expectThrows(
          IllegalArgumentException.class,
          "Lucene refuses /" + pattern + "/ with flags " + flags + ": " + refusal,
          () -> SubstringQuery.regexp(FIELD, pattern, flags));
      return;
    }
    if (!repeatsNothing(new RegExp(pattern, flags))) {
      regexpsCompared++;
      assertSameHits(stock, SubstringQuery.regexp(FIELD, pattern, flags));
    }
  }

  private static boolean repeatsNothing(RegExp regexp) {
    if (regexp == null) {
      return false;
    }
    boolean star =
        regexp.kind == RegExp.Kind.REGEXP_REPEAT
            || (regexp.kind == RegExp.Kind.REGEXP_REPEAT_MIN && regexp.min == 0);
    return (star && Operations.isEmpty(regexp.exp1.toAutomaton()))
        || repeatsNothing(regexp.exp1)
        || repeatsNothing(regexp.exp2);
  }

  private void assertSameHits(Query stock, SubstringQuery query) throws IOException {
    List<Integer> expected = hits(searchers.getFirst(), stock);
    for (IndexSearcher searcher : searchers) {
      assertEquals(query.toString(), expected, hits(searcher, query));
    }
  }

  /** Indexes the same documents with the codec and without it. */
  private void index(Function<Random, String> value) throws IOException {
    Random random = forkRandom();
    List<Document> documents = new ArrayList<>();
    for (int id = 0; id < 600; id++) {
      List<String> own =
          Stream.generate(() -> value.apply(random))
              .limit(random.nextInt(5) == 0 ? random.nextInt(4) : 1)
              .toList();
      Document document = document(id, own);
      own.forEach(text -> document.add(new StringField(KEYWORD, text, Field.Store.NO)));
      documents.add(document);
      values.addAll(own);
    }
    for (Codec codec : List.of(codec(), TestUtil.getDefaultCodec())) {
      Directory directory = closing(new ByteBuffersDirectory());
      try (IndexWriter writer = new IndexWriter(directory, steadyConfig().setCodec(codec))) {
        writer.addDocuments(documents);
      }
      searchers.add(uncached(closing(DirectoryReader.open(directory))));
    }
  }
}
