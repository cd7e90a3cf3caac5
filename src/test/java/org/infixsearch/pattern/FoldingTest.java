package org.infixsearch.pattern;

import static java.util.List.of;
import static org.infixsearch.SubstringQuery.contains;
import static org.infixsearch.SubstringQuery.extendedRegexp;
import static org.infixsearch.SubstringQuery.regexp;
import static org.infixsearch.SubstringQuery.wildcard;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.RegExp;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringValues;
import org.infixsearch.testing.Cases;
import org.infixsearch.testing.RandomPatterns;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Ignoring case at query time, and normalizing through an analyzer. */
public class FoldingTest extends SubstringTestCase {
  public void testIgnoresCaseInEveryScript() throws IOException {
    assertFinds(contains(FIELD, "ошибка").ignoreCase(), of("ОШИБКА", "Ошибка"), of("ошибки"));
    assertFinds(contains(FIELD, "ΟΔΟΣ").ignoreCase(), of("οδος", "οδοσ"), of("οδός"));
    assertFinds(contains(FIELD, "việt").ignoreCase(), of("VIỆT"), of("VIET"));
    assertFinds(contains(FIELD, "𐐀").ignoreCase(), of("𐐀", "𐐨"), of("𐐁"));
  }

  public void testIgnoresCaseWhereLengthsInUtf8Differ() throws IOException {
    assertFinds(contains(FIELD, "aks").ignoreCase(), of("A\u212Aſ", "AKS"), of("a\u212A"));
    assertFinds(contains(FIELD, "Ⱥß").ignoreCase(), of("ⱥẞ"), of("aß"));
  }

  public void testEveryVariantOfAnAsciiLetterGetsPastATreesFilter() throws IOException {
    for (char letter = 'a'; letter <= 'z'; letter++) {
      for (int variant : Cases.variants(letter)) {
        String value = "12345678" + Character.toString(variant) + "87654321";
        SubstringQuery query = contains(FIELD, "12345678" + letter + "87654321").ignoreCase();
        assertEquals(value, 1, uncached(indexInTrees(model(value))).count(query));
      }
    }
  }

  public void testLeavesSharpSAndTurkishIAlone() throws IOException {
    assertFinds(contains(FIELD, "straße").ignoreCase(), of("STRAẞE"), of("STRASSE"));
    assertFinds(contains(FIELD, "i").ignoreCase(), of("i", "I"), of("İ", "ı"));
  }

  public void testEveryLetterWithCaseMatchesItsOtherCasesAndNothingElse() throws IOException {
    List<String> letters =
        IntStream.range(0, Character.MAX_CODE_POINT)
            // Java 21 knows a Unicode from before these pairs were made to fold.
            .filter(c -> !Set.of(0x390, 0x3B0, 0x1FD3, 0x1FE3, 0xFB05, 0xFB06).contains(c))
            .filter(c -> Cases.variants(c).length > 0)
            .mapToObj(Character::toString)
            .toList();
    IndexSearcher searcher = uncached(indexInTrees(model(letters.toArray(String[]::new))));
    for (String letter : letters) {
      List<Integer> found =
          hits(searcher, contains(FIELD, letter).ignoreCase()).stream()
              .map(doc -> letters.get(doc).codePointAt(0))
              .toList();
      assertEquals(IntStream.of(Cases.variants(letter.codePointAt(0))).boxed().toList(), found);
    }
  }

  public void testANegatedClassExcludesEveryCaseOfItsMembers() throws IOException {
    assertFinds(regexp(FIELD, "[^k]").ignoreCase(), of("x"), of("k", "K", "\u212A"));
    assertFinds(extendedRegexp(FIELD, "[^a-z]").ignoreCase(), of("1", "é"), of("a", "Q"));
  }

  public void testANegatedShorthandDoesNotRegainLettersByTheirOtherCases() throws IOException {
    assertFinds(regexp(FIELD, "\\W").ignoreCase(), of("-", "é"), of("k", "S"));
    assertFinds(extendedRegexp(FIELD, "\\W").ignoreCase(), of("-"), of("k", "S", "é"));
  }

  public void testIntersectionsAndComplementsIgnoreCaseOnBothSides() throws IOException {
    @SuppressWarnings("deprecation") // OpenSearch still offers the complement operator
    int flags = RegExp.ALL | RandomPatterns.COMPLEMENT;
    assertFinds(
        regexp(FIELD, ".*a.*&~(.*B.*)", flags).ignoreCase(), of("a", "xA"), of("ab", "AB", "x"));
  }

  public void testTheCostOfIgnoringCaseIsNotExponential() throws IOException {
    String text = Texts.over(random(), "ksσд", 2000);
    String other = Cases.scramble(random(), text);
    assertFinds(contains(FIELD, text).ignoreCase(), of(other), of(other.substring(1)));
  }

  public void testIgnoringCaseTwiceIsIgnoringItOnce() {
    SubstringQuery once = contains(FIELD, "a").ignoreCase();
    assertEquals(once, once.ignoreCase());
  }

  public void testANormalizedFieldStoresTheNormalizedText() throws IOException {
    DirectoryReader reader = indexNormalized(of("Crème BRÛLÉE", ""));
    assertEquals(of("creme brulee", ""), SubstringValues.read(reader, FIELD, 0));
  }

  public void testEveryKindOfPatternIsNormalized() throws IOException {
    IndexSearcher searcher = uncached(indexNormalized(of("Crème BRÛLÉE", "Straße")));
    for (SubstringQuery query :
        of(
            contains(FIELD, "ÈME Brû"),
            contains(FIELD, "AßE"),
            SubstringQuery.prefix(FIELD, "CRÈ"),
            SubstringQuery.suffix(FIELD, "LÉE"),
            SubstringQuery.exact(FIELD, "Straße"),
            wildcard(FIELD, "*È?E*Û*"),
            regexp(FIELD, "CRÈME\\sBR(Û|X)+\\S*"),
            extendedRegexp(FIELD, "^STRAß?E$"),
            SubstringQuery.fuzzy(FIELD, "BRÛXÉE", 1),
            SubstringQuery.anyOf(FIELD, "Ö", "BRÛ"),
            SubstringQuery.range(FIELD, "Ç", "D", true, true),
            SubstringQuery.exactAnyOf(FIELD, of("STRAßE")))) {
      assertEquals(query.toString(), 0, searcher.count(query));
      assertEquals(query.toString(), 1, searcher.count(query.normalize(folding())));
    }
  }

  public void testTextThatNormalizesToAnOperatorStaysText() throws IOException {
    assertFinds(wildcard(FIELD, "a＊").normalize(folding()), of("a*"), of("ab"));
    assertFinds(regexp(FIELD, "a．").normalize(folding()), of("a."), of("ab"));
  }

  public void testNormalizingAndIgnoringCaseGoInEitherOrder() throws IOException {
    assertFinds(contains(FIELD, "É").ignoreCase().normalize(folding()), of("e", "E"), of("é"));
    assertFinds(contains(FIELD, "É").normalize(folding()).ignoreCase(), of("e", "E"), of("é"));
  }

  public void testQueriesThatNormalizeDifferentlyAreNotEqual() throws IOException {
    SubstringQuery query = contains(FIELD, "É");
    assertNotEquals(query, query.normalize(folding()));
    assertNotEquals(query.normalize(closing(new StandardAnalyzer())), query.normalize(folding()));
  }

  public void testAnAutomatonCannotBeNormalized() throws IOException {
    Analyzer analyzer = folding();
    SubstringQuery query = SubstringQuery.automaton(FIELD, Automata.makeString("É"));
    assertRefused("automat", () -> query.normalize(analyzer));
  }

  private Analyzer folding() throws IOException {
    return closing(
        CustomAnalyzer.builder()
            .withTokenizer("keyword")
            .addTokenFilter("lowercase")
            .addTokenFilter("asciiFolding")
            .build());
  }

  private DirectoryReader indexNormalized(List<String> values) throws IOException {
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), randomConfig()));
    writer.addDocument(of(new SubstringField(FIELD, folding(), values)));
    return closing(DirectoryReader.open(writer));
  }
}
