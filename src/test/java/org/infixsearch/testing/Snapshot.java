package org.infixsearch.testing;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;
import static org.junit.Assert.fail;

import java.io.IOException;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.Span;
import org.infixsearch.SubstringValues;

/** A reader beside the values that its documents ought to hold, with checks against the oracle. */
public final class Snapshot {
  /** The oracle's spans take quadratic time, so longer values go unchecked. */
  private static final int LONGEST_FOR_SPANS = 400;

  private final Random random;
  private final IndexSearcher searcher;
  private final String field;
  private final int[] ids;
  private final BitSet live;
  private final List<List<String>> values;
  private final RandomPatterns patterns;

  /** Checks that the live documents are those of {@code model}, which maps ids to values. */
  public Snapshot(
      Random random, IndexSearcher searcher, String field, Map<Integer, List<String>> model)
      throws IOException {
    this.random = random;
    this.searcher = searcher;
    this.field = field;
    ids = ids(searcher.getIndexReader());
    live = live(searcher.getIndexReader());
    values = new ArrayList<>(Collections.nCopies(ids.length, List.of()));
    live.stream().forEach(doc -> values.set(doc, model.get(ids[doc])));
    assertEquals(
        "live ids",
        List.copyOf(new TreeSet<>(model.keySet())),
        live.stream().map(doc -> ids[doc]).sorted().boxed().toList());
    patterns =
        new RandomPatterns(random, field, values.stream().flatMap(Collection::stream).toList());
  }

  public static Set<Integer> liveIds(IndexReader reader) throws IOException {
    int[] ids = ids(reader);
    return live(reader).stream().mapToObj(doc -> ids[doc]).collect(Collectors.toSet());
  }

  private static int[] ids(IndexReader reader) throws IOException {
    int[] ids = new int[reader.maxDoc()];
    NumericDocValues id = MultiDocValues.getNumericValues(reader, SubstringTestCase.ID);
    while (id != null && id.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      ids[id.docID()] = (int) id.longValue();
    }
    return ids;
  }

  private static BitSet live(IndexReader reader) {
    BitSet live = new BitSet();
    Bits bits = MultiBits.getLiveDocs(reader);
    for (int doc = 0; doc < reader.maxDoc(); doc++) {
      live.set(doc, bits == null || bits.get(doc));
    }
    return live;
  }

  public RandomPatterns patterns() {
    return patterns;
  }

  /** Reads all values back, and tries some random queries in every way. */
  public void assertSound(int queries) throws IOException {
    assertValues();
    for (int i = 0; i < queries; i++) {
      assertEveryWay(patterns.next());
    }
  }

  public void assertValues() throws IOException {
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      SubstringValues stored = SubstringValues.of(leaf.reader(), field);
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc++) {
        if (live.get(leaf.docBase + doc)) {
          List<String> actual = stored.advanceExact(doc) ? stored.strings() : List.of();
          assertEquals(values.get(leaf.docBase + doc), actual);
        }
      }
    }
  }

  /** Checks the hits and their count, and returns them. */
  public BitSet assertHits(Oracle oracle) throws IOException {
    BitSet expected = expected(oracle);
    assertHits(oracle.query(), expected);
    return expected;
  }

  /** Checks the hits in each way that Lucene can ask for them, and the spans of a few. */
  public void assertEveryWay(Oracle oracle) throws IOException {
    BitSet expected = assertHits(oracle);
    assertTopHits(oracle, expected);
    assertSkipping(oracle, expected);
    assertInBulk(oracle, expected);
    assertFiltered(oracle, expected);
    assertSpans(oracle, expected, 3);
  }

  /** Checks two queries joined by AND, OR and AND NOT. */
  public void assertCombinations(Oracle left, Oracle right) throws IOException {
    BitSet leftHits = assertHits(left);
    BitSet rightHits = assertHits(right);
    for (Occur occur : Occur.values()) {
      BitSet expected = (BitSet) leftHits.clone();
      switch (occur) {
        case MUST, FILTER -> expected.and(rightHits);
        case SHOULD -> expected.or(rightHits);
        case MUST_NOT -> expected.andNot(rightHits);
      }
      Occur first = occur == Occur.SHOULD ? Occur.SHOULD : Occur.MUST;
      assertHits(
          new BooleanQuery.Builder().add(left.query(), first).add(right.query(), occur).build(),
          expected);
    }
  }

  public void assertOccurrences(Oracle oracle) throws IOException {
    if (oracle.knowsSpans()) {
      long expected = values.stream().mapToLong(document -> oracle.spans(document).size()).sum();
      assertEquals(oracle.toString(), expected, oracle.query().countOccurrences(searcher));
    }
  }

  /** Checks the spans of some hits and some other documents, by each route to them. */
  public void assertSpans(Oracle oracle, BitSet hits, int documents) throws IOException {
    Weight weight = weight(oracle.query());
    for (int i = 0; i < documents && !live.isEmpty(); i++) {
      int doc = (i % 3 == 2 ? live : hits).nextSetBit(random.nextInt(ids.length));
      if (doc >= 0 && values.get(doc).stream().allMatch(v -> v.length() <= LONGEST_FOR_SPANS)) {
        assertSpans(oracle, weight, doc, hits.get(doc));
      }
    }
  }

  private void assertSpans(Oracle oracle, Weight weight, int doc, boolean hit) throws IOException {
    IndexReader reader = searcher.getIndexReader();
    List<String> document = values.get(doc);
    String message = oracle + " in " + document;
    List<Span> spans = oracle.query().spans(reader, doc);
    if (oracle.knowsSpans()) {
      assertEquals(message, oracle.spans(document), spans);
    }
    List<Span> oneByOne = new ArrayList<>();
    for (int i = 0; i < document.size(); i++) {
      String value = document.get(i);
      assertEquals(message, oracle.matches(value), oracle.query().matches(value));
      for (Span span : oracle.query().spans(value)) {
        oneByOne.add(new Span(i, span.start(), span.end()));
      }
    }
    assertEquals(message, spans, oneByOne);

    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    assertEquals(message, hit, weight.explain(leaf, doc - leaf.docBase).isMatch());
    Matches matches = weight.matches(leaf, doc - leaf.docBase);
    if (!hit) {
      assertNull(message, matches);
    } else if (spans.isEmpty()) {
      assertEquals(message, MatchesUtils.MATCH_WITH_NO_TERMS, matches);
    } else {
      List<Span> reported = new ArrayList<>();
      for (MatchesIterator match = matches.getMatches(field); match.next(); ) {

        int value = match.startPosition();
        int base = document.stream().limit(value).mapToInt(text -> text.length() + 1).sum();
        assertEquals(message, value + match.startOffset() - base, match.endPosition());
        reported.add(new Span(value, match.startOffset() - base, match.endOffset() - base));
      }
      assertEquals(message, wholeCharacters(spans, document), reported);
    }
  }

  /** Widens spans to grapheme clusters, and joins those that then overlap. */
  private static List<Span> wholeCharacters(List<Span> spans, List<String> document) {
    BreakIterator characters = BreakIterator.getCharacterInstance(Locale.ROOT);
    List<Span> whole = new ArrayList<>();
    for (Span span : spans) {
      boolean sameValue = !whole.isEmpty() && whole.getLast().value() == span.value();
      if (!sameValue) {
        characters.setText(document.get(span.value()));
      }
      int start = characters.preceding(span.start() + 1);
      if (sameValue && start < whole.getLast().end()) {
        start = whole.removeLast().start();
      }
      whole.add(new Span(span.value(), start, characters.following(span.end() - 1)));
    }
    return whole;
  }

  private BitSet expected(Oracle oracle) {
    BitSet expected = new BitSet();
    live.stream().filter(doc -> oracle.matches(values.get(doc))).forEach(expected::set);
    return expected;
  }

  private void assertHits(Query query, BitSet expected) throws IOException {
    BitSet wrong = (BitSet) expected.clone();
    var all = new TopScoreDocCollectorManager(ids.length + 1, Integer.MAX_VALUE);
    for (ScoreDoc hit : searcher.search(query, all).scoreDocs) {
      wrong.flip(hit.doc);
    }
    if (!wrong.isEmpty()) {
      int doc = wrong.nextSetBit(0);
      fail(
          "%s is wrong about %s documents; it %s document %s, %s"
              .formatted(
                  query,
                  wrong.cardinality(),
                  expected.get(doc) ? "misses" : "hits",
                  doc,
                  values.get(doc)));
    }
    assertEquals("count of " + query, expected.cardinality(), searcher.count(query));
  }

  private void assertTopHits(Oracle oracle, BitSet expected) throws IOException {
    int n = 1 + random.nextInt(20);
    ScoreDoc[] top =
        searcher.search(oracle.query(), new TopScoreDocCollectorManager(n, n)).scoreDocs;
    assertEquals(
        "top hits of " + oracle,
        expected.stream().limit(n).boxed().toList(),
        Arrays.stream(top).map(hit -> hit.doc).toList());
  }

  /** Mixes steps with jumps of all lengths, after promising the scorer any number of them. */
  private void assertSkipping(Oracle oracle, BitSet expected) throws IOException {
    Weight weight = weight(oracle.query());
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      int maxDoc = leaf.reader().maxDoc();
      ScorerSupplier supplier = weight.scorerSupplier(leaf);
      long leadCost = random.nextBoolean() ? Long.MAX_VALUE : random.nextInt(10);
      DocIdSetIterator hits =
          supplier == null ? DocIdSetIterator.empty() : supplier.get(leadCost).iterator();
      int stride = 1 << random.nextInt(12);
      for (int doc = -1; doc < maxDoc; ) {
        boolean step = random.nextBoolean();
        int target = doc + 1 + (step ? 0 : random.nextInt(stride));
        doc = step ? hits.nextDoc() : hits.advance(target);
        int next = expected.nextSetBit(leaf.docBase + target) - leaf.docBase;
        int wanted = next < 0 || next >= maxDoc ? DocIdSetIterator.NO_MORE_DOCS : next;
        boolean deleted = doc >= target && doc < maxDoc && !live.get(leaf.docBase + doc);
        assertTrue(
            oracle + " went from " + target + " to " + doc + ", not " + wanted,
            doc == wanted || (deleted && doc < wanted));
      }
    }
  }

  private void assertInBulk(Oracle oracle, BitSet expected) throws IOException {
    Weight weight = oracle.query().createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      BitSet inLeaf = expected.get(leaf.docBase, leaf.docBase + leaf.reader().maxDoc());
      BulkChecks checks = new BulkChecks(random, oracle.toString(), leaf, inLeaf);
      checks.assertStreams(weight);
      checks.assertWindows(weight);
    }
  }

  /** Joins the query with a few ids or a range of them, so that either side may lead. */
  private void assertFiltered(Oracle oracle, BitSet hits) throws IOException {
    if (ids.length == 0) {
      return;
    }
    TreeSet<Integer> chosen = new TreeSet<>();
    for (int i = random.nextInt(1 << random.nextInt(8)); i >= 0; i--) {
      chosen.add(ids[random.nextInt(ids.length)]);
    }
    boolean range = random.nextInt(3) == 0;
    Query filter =
        range
            ? NumericDocValuesField.newSlowRangeQuery(
                SubstringTestCase.ID, chosen.first(), chosen.last())
            : new TermInSetQuery(
                SubstringTestCase.ID,
                chosen.stream().map(id -> new BytesRef(id.toString())).toList());
    boolean negated = random.nextInt(4) == 0;
    BitSet expected = new BitSet();
    live.stream()
        .filter(doc -> hits.get(doc) != negated)
        .filter(
            doc ->
                range
                    ? chosen.first() <= ids[doc] && ids[doc] <= chosen.last()
                    : chosen.contains(ids[doc]))
        .forEach(expected::set);
    assertHits(
        new BooleanQuery.Builder()
            .add(filter, Occur.FILTER)
            .add(oracle.query(), negated ? Occur.MUST_NOT : Occur.MUST)
            .build(),
        expected);
  }

  /** Returns the query's own weight, with no cache or checks around it. */
  private Weight weight(Query query) throws IOException {
    return searcher.rewrite(query).createWeight(searcher, ScoreMode.COMPLETE, 1);
  }
}
