package org.infixsearch.pattern;

import static java.util.List.of;
import static org.infixsearch.SubstringQuery.fuzzy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Fuzzy search in which a swap of two neighbours is one edit. */
public class TranspositionsTest extends SubstringTestCase {
  public void testASwapIsOneEditOnlyIfAskedFor() throws IOException {
    assertFinds(fuzzy(FIELD, "lmap", 1, true), of("Table lamp", "a lmap"), of("plam", "LAMP"));
    assertFinds(fuzzy(FIELD, "lmap", 1), of("a lmap"), of("Table lamp"));
    assertFinds(fuzzy(FIELD, "lmap", 0, true), of("a lmap"), of("Table lamp"));
    assertFinds(fuzzy(FIELD, "l😀ép", 1, true).ignoreCase(), of("LÉ😀P"), of("ÉL😀x"));
    assertEquals(fuzzy(FIELD, "lmap", 1), fuzzy(FIELD, "lmap", 1, false));
    assertEquals("fuzzy(\"lmap\", 1, true)", fuzzy(FIELD, "lmap", 1, true).toString(FIELD));
  }

  public void testSwapsSurviveANormalizer() throws IOException {
    try (Analyzer folding =
        CustomAnalyzer.builder().withTokenizer("keyword").addTokenFilter("asciiFolding").build()) {
      assertFinds(fuzzy(FIELD, "lmáp", 1, true).normalize(folding), of("lamp"), of("plam"));
    }
  }

  /** A swap may lie across the border of two of the pieces that are looked up. */
  public void testEveryPairOfASwapAndAnotherEdit() throws IOException {
    for (int length : new int[] {3, 4, 5, 7, 12, 14}) {
      String text = "abcdefghijklmn".substring(0, length);
      List<String> values = new ArrayList<>();
      for (int i = 1; i < length; i++) {
        String swapped = swap(text, i);
        values.add(swapped);
        for (int j = 1; j < length; j++) {
          values.add(swap(swapped, j));
          values.add(new StringBuilder(swapped).insert(j, '-').toString());
          values.add(new StringBuilder(swapped).deleteCharAt(j).toString());
        }
      }
      IndexSearcher searcher = uncached(indexInTrees(model(values.toArray(String[]::new))));
      for (int edits = 1; edits <= 2; edits++) {
        Oracle oracle = Oracle.fuzzy(FIELD, text, edits, true);
        assertEquals(
            oracle.toString(),
            IntStream.range(0, values.size())
                .filter(i -> oracle.matches(values.get(i)))
                .boxed()
                .toList(),
            hits(searcher, oracle.query()));
      }
    }
  }

  public void testAgreesWithTheOracleAndWithLucene() {
    for (int round = 0; round < 300; round++) {
      String text = Texts.over(random(), "abc", 1 + random().nextInt(7));
      int edits = 1 + random().nextInt(2);
      Oracle oracle = Oracle.fuzzy(FIELD, text, edits, true);
      CharacterRunAutomaton lucene =
          new CharacterRunAutomaton(new LevenshteinAutomata(text, true).toAutomaton(edits));
      for (int i = 0; i < 20; i++) {
        String value = Texts.over(random(), "abc", random().nextInt(9));
        String message = oracle + " on " + value;
        assertEquals(message, oracle.matches(value), oracle.query().matches(value));
        assertEquals(message, oracle.spans(of(value)), oracle.query().spans(value));
        // The value is one word, so a whole word is the whole value.
        assertEquals(message, lucene.run(value), oracle.query().wholeWord().matches(value));
      }
    }
  }

  private static String swap(String text, int at) {
    return new StringBuilder(text).deleteCharAt(at).insert(at - 1, text.charAt(at)).toString();
  }
}
