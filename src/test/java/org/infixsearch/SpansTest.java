package org.infixsearch;

import static org.infixsearch.SubstringQuery.contains;
import static org.infixsearch.SubstringQuery.extendedRegexp;
import static org.infixsearch.SubstringQuery.fuzzy;
import static org.infixsearch.SubstringQuery.regexp;
import static org.infixsearch.SubstringQuery.wildcard;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.RandomPatterns;
import org.infixsearch.testing.RandomPatterns.Kind;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Where in a value a query matches. The cases mark each span with brackets. */
public class SpansTest extends SubstringTestCase {
  public void testSpansDoNotOverlap() {
    assertSpans(contains(FIELD, "ana"), "b[ana]na");
    assertSpans(contains(FIELD, "aa"), "[aa][aa]a");
  }

  public void testOffsetsAreJavaChars() {
    assertEquals(List.of(new Span(0, 3, 6)), contains(FIELD, "😀x").spans("é😀😀x"));
    assertSpans(contains(FIELD, "kk").ignoreCase(), "\u212A [\u212Ak] [KK]");
  }

  public void testAnAnchoredLiteralHasOneSpan() {
    assertSpans(SubstringQuery.prefix(FIELD, "ab"), "[ab]abab");
    assertSpans(SubstringQuery.suffix(FIELD, "aa"), "a[aa]");
    assertSpans(SubstringQuery.exact(FIELD, "ab"), "[ab]");
  }

  public void testTheLeftmostMatchWinsAndThenTheLongest() {
    assertSpans(SubstringQuery.anyOf(FIELD, "bcde", "ab", "abc"), "[abc]de [bcde]");
    assertSpans(extendedRegexp(FIELD, "a|ab|abc"), "[abc][ab]");
  }

  public void testLeadingAndTrailingAnythingIsNoPartOfTheSpan() {
    assertSpans(wildcard(FIELD, "*reset*peer*"), "was [reset by peer] today");
    assertSpans(wildcard(FIELD, "**a?**"), "x[ab]x[ac]");
    assertSpans(wildcard(FIELD, "a?*"), "[ab]ab");
    assertSpans(regexp(FIELD, ".*blk_[0-9]+.*"), "got [blk_12] and [blk_3].");
    assertSpans(regexp(FIELD, ".*cat.*|dog.*"), "[dog] [cat] dog");
  }

  public void testAnExtendedRegexpKeepsItsAnythingAsGrepDoes() {
    assertSpans(extendedRegexp(FIELD, "b.*"), "a[bcd]");
  }

  public void testASpanIsNeverEmpty() {
    assertSpans(contains(FIELD, ""), "abc");
    assertSpans(extendedRegexp(FIELD, "b*"), "a[bb]c[b]");
    assertSpans(extendedRegexp(FIELD, "^|$"), "abc");
  }

  public void testCloserFuzzySubstringsComeFirst() {
    assertSpans(fuzzy(FIELD, "reset", 1), "a [reset] or [rest] b");
    assertSpans(fuzzy(FIELD, "reset", 2), "xx[reset]xx");
  }

  public void testSpansNameTheirValue() throws IOException {
    for (DirectoryReader reader : indexBothWays(Map.of(0, List.of("xab", "", "c", "abab")))) {
      assertEquals(
          List.of(new Span(0, 1, 3), new Span(3, 0, 2), new Span(3, 2, 4)),
          contains(FIELD, "ab").spans(reader, 0));
    }
  }

  public void testRandomSpansAndOccurrencesAgreeWithTheOracle() throws IOException {
    for (int round = atLeast(1); round > 0; round--) {
      for (Texts texts : Texts.values()) {
        Map<Integer, List<String>> model = model(texts, 0, 60);
        DirectoryReader reader =
            random().nextBoolean() ? indexInTrees(model) : indexWithoutCodec(model);
        Snapshot snapshot = snapshot(reader, model);
        for (int i = 0; i < 3 * Kind.values().length; i++) {
          Oracle oracle = snapshot.patterns().next(Kind.values()[i / 3]);
          snapshot.assertSpans(oracle, snapshot.assertHits(oracle), 10);
          snapshot.assertOccurrences(oracle);
        }
      }
    }
  }

  public void testALimitLeavesOutTheSpansThatStartFromItOn() throws IOException {
    for (Texts texts : Texts.values()) {
      Map<Integer, List<String>> model = model(texts, 0, 20);
      RandomPatterns patterns = snapshot(indexWithoutCodec(model), model).patterns();
      for (Kind kind : Kind.values()) {
        SubstringQuery query = patterns.next(kind).query();
        for (String value : model.values().stream().flatMap(List::stream).toList()) {
          int limit = random().nextInt(value.length() + 2);
          assertEquals(
              query + " on " + value,
              query.spans(value).stream().filter(span -> span.start() < limit).toList(),
              query.spans(value, limit));
        }
      }
    }
    assertEquals(List.of(), fuzzy(FIELD, "reset", 1).spans("xreset", 1));
  }

  public void testDeletedDocumentsHaveNoOccurrences() throws IOException {
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), steadyConfig()));
    addSegment(writer, model("abab", "ab ab ab", "abab"));
    writer.deleteDocuments(id(0));
    IndexSearcher searcher = uncached(closing(DirectoryReader.open(writer)));
    assertEquals(5, contains(FIELD, "ab").countOccurrences(searcher));
  }

  private static void assertSpans(SubstringQuery query, String marked) {
    String value = marked.replace("[", "").replace("]", "");
    StringBuilder actual = new StringBuilder(value);
    for (Span span : query.spans(value).reversed()) {
      actual.insert(span.end(), ']').insert(span.start(), '[');
    }
    assertEquals(query.toString(), marked, actual.toString());
  }
}
