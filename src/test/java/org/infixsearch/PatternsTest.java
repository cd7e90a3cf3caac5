package org.infixsearch;

import static java.util.List.of;
import static org.infixsearch.SubstringQuery.anyOf;
import static org.infixsearch.SubstringQuery.contains;
import static org.infixsearch.SubstringQuery.exact;
import static org.infixsearch.SubstringQuery.exactAnyOf;
import static org.infixsearch.SubstringQuery.fuzzy;
import static org.infixsearch.SubstringQuery.prefix;
import static org.infixsearch.SubstringQuery.regexp;
import static org.infixsearch.SubstringQuery.suffix;
import static org.infixsearch.SubstringQuery.wildcard;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.Query;
import org.infixsearch.testing.SubstringTestCase;

/** What each kind of pattern means, in small named cases. */
public class PatternsTest extends SubstringTestCase {
  public void testLiteralsAnywhereOrAtEitherEnd() throws IOException {
    assertFinds(contains(FIELD, "ana"), of("banana", "ana", "anagram"), of("an", "", "aNa"));
    assertFinds(prefix(FIELD, "ana"), of("ana", "anagram"), of("banana", "x\nana"));
    assertFinds(suffix(FIELD, "ana"), of("ana", "banana"), of("anagram", "ana\n"));
    assertFinds(exact(FIELD, "ana"), of("ana"), of("anagram", "banana", "anana"));
  }

  public void testAnyCharacterIsText() throws IOException {
    for (String text : of("\0", "\1", "$", "\n", "\r\n", "☃", "😀", "\uFFFF", "\uDBFF\uDFFF")) {
      assertFinds(contains(FIELD, text), of(text, "a" + text + "b"), of("", "ab"));
      assertFinds(suffix(FIELD, "a" + text), of("a" + text), of("a", "a" + text + "b"));
    }
  }

  public void testTheEmptyPatternMatchesEveryDocumentThatHasAValue() throws IOException {
    Map<Integer, List<String>> model = Map.of(0, of(), 1, of(), 2, of(""), 3, of("a"));
    for (DirectoryReader reader : indexBothWays(new TreeMap<>(model))) {
      for (Query query :
          of(
              contains(FIELD, ""),
              prefix(FIELD, ""),
              suffix(FIELD, ""),
              wildcard(FIELD, "*"),
              regexp(FIELD, ".*"),
              SubstringQuery.extendedRegexp(FIELD, ""),
              fuzzy(FIELD, "xy", 2),
              anyOf(FIELD, "z", ""))) {
        assertEquals(query.toString(), of(2, 3), hits(uncached(reader), query));
        assertEquals(query.toString(), 2, uncached(reader).count(query));
      }
      assertEquals(of(2), hits(uncached(reader), exact(FIELD, "")));
    }
  }

  public void testAMatchNeverCrossesFromOneValueToTheNext() throws IOException {
    Map<Integer, List<String>> model = Map.of(0, of("abcd", "efgh"), 1, of("ijkl"));
    for (DirectoryReader reader : indexBothWays(new TreeMap<>(model))) {
      for (Query query :
          of(
              contains(FIELD, "de"),
              contains(FIELD, "hi"),
              contains(FIELD, "d\0e"),
              wildcard(FIELD, "*cd?ef*"),
              wildcard(FIELD, "*ab*gh*"),
              regexp(FIELD, ".*ab.*&.*gh.*"),
              regexp(FIELD, ".*d[^x]+"),
              fuzzy(FIELD, "bcdefg", 2))) {
        assertEquals(query.toString(), of(), hits(uncached(reader), query));
      }
      assertEquals(of(0), hits(uncached(reader), prefix(FIELD, "ef")));
      assertEquals(of(0), hits(uncached(reader), suffix(FIELD, "cd")));
    }
  }

  public void testAnUnpairedSurrogateIsTheReplacementCharacter() throws IOException {
    assertFinds(contains(FIELD, "a\uFFFD"), of("a\uD83D", "a\uDE00b", "a\uFFFD"), of("a😀"));
    assertFinds(contains(FIELD, "a\uD83D"), of("a\uD83D", "a\uFFFD"), of("a😀"));
  }

  public void testQuestionMarkIsOneCodePointAndStarCrossesLineBreaks() throws IOException {
    assertFinds(wildcard(FIELD, "a?c"), of("abc", "a😀c", "a\nc"), of("ac", "abbc", "xabc"));
    assertFinds(wildcard(FIELD, "a*c"), of("ac", "a\r\nb\nc"), of("acb"));
  }

  public void testTheLiteralsOfAWildcardComeInOrderAndDoNotOverlap() throws IOException {
    assertFinds(wildcard(FIELD, "*aba*aba*"), of("abaaba"), of("ababa", "aba"));
    assertFinds(wildcard(FIELD, "*reset*peer*"), of("reset by peer"), of("peer reset"));
  }

  public void testWildcardEscapes() throws IOException {
    assertFinds(wildcard(FIELD, "a\\*"), of("a*"), of("ab", "a\\b"));
    assertFinds(wildcard(FIELD, "C:\\\\*"), of("C:\\", "C:\\tmp"), of("C:*"));
    assertFinds(wildcard(FIELD, "*a\\"), of("ba\\"), of("ba"));
  }

  public void testARegexpMatchesTheWholeValue() throws IOException {
    assertFinds(regexp(FIELD, "blk_-?[0-9]+"), of("blk_1", "blk_-42"), of("blk_", "a blk_1"));
  }

  public void testAClassWithNoCharacterInItMatchesNothing() throws IOException {
    assertFinds(regexp(FIELD, "a[^\\d\\D]|b"), of("b"), of("a", "a1", "ax"));
  }

  public void testFuzzyCountsInsertionsDeletionsAndSubstitutionsOfCodePoints() throws IOException {
    assertFinds(fuzzy(FIELD, "reset", 0), of("a reset b"), of("a rest b"));
    assertFinds(
        fuzzy(FIELD, "reset", 1),
        of("a reset b", "a rest b", "resset", "re😀et", "eset"),
        of("rseet", "ret", ""));
    assertFinds(fuzzy(FIELD, "reset", 2), of("rseet", "ret", "r😀s😀t"), of("rt", "tr"));
  }

  public void testFuzzyRefusesOtherDistances() {
    assertRefused("edits", () -> fuzzy(FIELD, "reset", 3));
    assertRefused("edits", () -> fuzzy(FIELD, "reset", -1));
  }

  public void testAnyOfTakesLiteralsThatOverlapOrRepeat() throws IOException {
    assertFinds(anyOf(FIELD, "abcd", "bc", "bc", "x*"), of("abcx", "abcd", "x*"), of("abd", "xx"));
    assertFinds(exactAnyOf(FIELD, of("ab", "abc", "")), of("ab", "abc", ""), of("a", "abcd"));
  }

  public void testAnyOfNothingMatchesNothing() throws IOException {
    assertFinds(anyOf(FIELD, of()), of(), of("", "a"));
    assertFinds(exactAnyOf(FIELD, of()), of(), of("", "a"));
  }

  public void testAQueryKeepsItsMeaningWhenItsArgumentChanges() throws IOException {
    List<String> texts = new ArrayList<>(of("a"));
    SubstringQuery query = anyOf(FIELD, texts);
    texts.set(0, "b");
    assertFinds(query.ignoreCase(), of("A"), of("B"));
  }
}
