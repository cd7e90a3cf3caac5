package org.infixsearch.facet;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.MemoryLimit;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringFacet.Bucket;
import org.infixsearch.SubstringQuery;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.Shape;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** What follows a text is counted as a plain pass over the values would count it. */
public class FacetTest extends SubstringTestCase {
  private static final Query ALL = new MatchAllDocsQuery();

  /** A facet as the manual defines it. With null for {@code until}, white space stops a key. */
  private record Naive(String text, String until, boolean ignoreCase) {
    SubstringFacet facet() {
      SubstringFacet facet = SubstringFacet.after(FIELD, text);
      facet = until == null ? facet : facet.until(until);
      return ignoreCase ? facet.ignoreCase() : facet;
    }

    Set<String> keys(List<String> values) {
      Set<String> keys = new LinkedHashSet<>();
      for (String value : values) {
        int[] points = value.codePoints().toArray();
        BitSet everywhere = new BitSet();
        everywhere.set(0, points.length + 1);
        Shape.literal(text).ends(points, everywhere, ignoreCase).stream()
            .forEach(
                start -> {
                  int end = start;
                  while (end < points.length && end - start < 256 && !stops(points[end])) {
                    end++;
                  }
                  keys.add(new String(points, start, end - start));
                });
      }
      return keys;
    }

    private boolean stops(int c) {
      return until == null ? Character.isWhitespace(c) : until.indexOf(c) >= 0;
    }

    List<Bucket> top(Stream<List<String>> documents, int size) {
      Map<String, Integer> counts = new HashMap<>();
      documents.forEach(values -> keys(values).forEach(key -> counts.merge(key, 1, Integer::sum)));
      Comparator<Bucket> byCodePoints =
          (a, b) ->
              Arrays.compare(a.text().codePoints().toArray(), b.text().codePoints().toArray());
      return counts.entrySet().stream()
          .map(entry -> new Bucket(entry.getKey(), entry.getValue()))
          .sorted(Comparator.comparingInt(Bucket::count).reversed().thenComparing(byCodePoints))
          .limit(size)
          .toList();
    }
  }

  public void testTheExample() throws IOException {
    for (DirectoryReader reader :
        indexBothWays(
            model("user=bo, ok", "user=al user=al", "x user=bo", "user=", "USER=cy", "none"))) {
      SubstringFacet facet = SubstringFacet.after(FIELD, "user=").until(" ,");
      assertEquals(
          List.of(new Bucket("bo", 2), new Bucket("", 1), new Bucket("al", 1)),
          facet.top(uncached(reader), ALL, 10));
      assertEquals(
          new Bucket("cy", 1), facet.ignoreCase().top(uncached(reader), ALL, 10).getLast());
      assertEquals(
          List.of(new Bucket("bo", 1)),
          facet.top(uncached(reader), SubstringQuery.contains(FIELD, "ok"), 10));
      assertEquals(
          List.of(), SubstringFacet.after("absent", "user=").top(uncached(reader), ALL, 10));
    }
  }

  public void testOccurrencesMayOverlapAndAKeyEndsAfter256CodePoints() {
    assertEquals(List.of("ab", "b"), SubstringFacet.after(FIELD, "aa").stretches("aaab"));
    assertEquals(
        List.of("😀".repeat(256)),
        SubstringFacet.after(FIELD, "=").stretches("=" + "😀".repeat(300)));
    assertEquals(List.of("a"), SubstringFacet.after(FIELD, "=").stretches("=a\u3000b"));
  }

  public void testBadArgumentsAreRefused() throws IOException {
    assertRefused("empty", () -> SubstringFacet.after(FIELD, ""));
    assertRefused("limit of 1000", () -> SubstringFacet.after(FIELD, "a".repeat(1001)));
    IndexSearcher searcher = uncached(indexInTrees(model("a")));
    assertRefused("size", () -> SubstringFacet.after(FIELD, "a").top(searcher, ALL, 0));
    expectThrows(
        IllegalStateException.class, () -> SubstringFacet.after(ID, "a").top(searcher, ALL, 1));
  }

  public void testEveryKindOfTextAgainstTheOracle() throws IOException {
    for (Texts texts : Texts.values()) {
      check(model(texts, 0, 2500));
    }
  }

  /**
   * Stops that share their first bytes with other characters, case variants, and keys near the
   * limit.
   */
  public void testFewValuesOfEveryShapeAgainstTheOracle() throws IOException {
    for (int round = atLeast(3); round > 0; round--) {
      List<String> words =
          Stream.generate(
                  () ->
                      Texts.over(random(), "aé、。\u3000", random().nextInt(4))
                          + "ж".repeat(random().nextInt(4) == 0 ? 252 + random().nextInt(6) : 0))
              .limit(8)
              .toList();
      Map<Integer, List<String>> model = new TreeMap<>();
      while (model.size() < 1500) {
        StringBuilder line =
            new StringBuilder(Texts.over(random(), "0123456789", random().nextInt(4)));
        for (int count = random().nextInt(3); count > 0; count--) {
          line.append(Texts.over(random(), "kkkkkkK\u212A", 1))
              .append('=')
              .append(words.get(random().nextInt(1 + random().nextInt(words.size()))))
              .append(Texts.over(random(), "  ,,、。\u3000😀x", random().nextInt(3)));
        }
        model.put(
            model.size(),
            random().nextInt(20) == 0
                ? List.of(line.toString(), "k=" + words.getFirst())
                : List.of(line.toString()));
      }
      check(model, "k=");
    }
  }

  private void check(Map<Integer, List<String>> model, String... likelyTexts) throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET << random().nextInt(8));
    Codec codec =
        random().nextInt(8) == 0
            ? TestUtil.getDefaultCodec()
            : SubstringCodec.wrap(codec(), random().nextInt(8) == 0 ? Long.MAX_VALUE : 0);
    IndexWriter writer =
        closing(
            new IndexWriter(closing(new ByteBuffersDirectory()), steadyConfig().setCodec(codec)));
    int cut = random().nextInt(model.size());
    addSegment(writer, ((TreeMap<Integer, List<String>>) model).headMap(cut));
    addSegment(writer, ((TreeMap<Integer, List<String>>) model).tailMap(cut));
    List<String> values =
        model.values().stream().flatMap(List::stream).filter(value -> !value.isEmpty()).toList();
    for (int deletions = random().nextBoolean() ? 0 : random().nextInt(300);
        deletions > 0;
        deletions--) {
      int id = random().nextInt(model.size());
      writer.deleteDocuments(id(id));
      model.remove(id);
    }
    IndexSearcher searcher = newSearcher(closing(DirectoryReader.open(writer)), false);
    for (int i = 0; i < 25; i++) {
      int[] value = values.get(random().nextInt(values.size())).codePoints().toArray();
      int start = random().nextInt(value.length);
      String text =
          likelyTexts.length > 0 && random().nextBoolean()
              ? likelyTexts[0]
              : new String(value, start, Math.min(value.length - start, 1 + random().nextInt(6)));
      Naive naive =
          new Naive(
              text,
              random().nextInt(3) == 0
                  ? null
                  : Texts.over(
                      random(), new String(value, 0, value.length) + " ,、😀", random().nextInt(5)),
              random().nextInt(3) == 0);
      int from = random().nextBoolean() ? 0 : random().nextInt(2000);
      int to = from == 0 ? Integer.MAX_VALUE : from + (1 << random().nextInt(12));
      int size = random().nextBoolean() ? Integer.MAX_VALUE : 1 + random().nextInt(10);
      Stream<List<String>> chosen =
          model.entrySet().stream()
              .filter(entry -> entry.getKey() >= from && entry.getKey() <= to)
              .map(Map.Entry::getValue);
      Query query = from == 0 ? ALL : NumericDocValuesField.newSlowRangeQuery(ID, from, to);
      assertEquals(
          naive.toString(), naive.top(chosen, size), naive.facet().top(searcher, query, size));
      if (i % 5 == 0) {
        assertEachDocument(naive, searcher, model);
      }
    }
  }

  private static void assertEachDocument(
      Naive naive, IndexSearcher searcher, Map<Integer, List<String>> model) throws IOException {
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      SubstringFacet.Segment segment = naive.facet().in(leaf);
      NumericDocValues ids = leaf.reader().getNumericDocValues(ID);
      for (int doc = 0; doc < leaf.reader().maxDoc(); doc += random().nextInt(3)) {
        assertTrue(ids.advanceExact(doc));
        List<String> expected =
            List.copyOf(naive.keys(model.getOrDefault((int) ids.longValue(), List.of())));
        assertEquals(!expected.isEmpty(), segment.advanceExact(doc));
        assertEquals(
            naive.toString(),
            expected,
            IntStream.range(0, segment.count())
                .mapToObj(i -> segment.bytes(i).utf8ToString())
                .toList());
      }
    }
  }

  public void testFewKeysAreReadFromTheTreeAndFewHitsFromTheirText() throws IOException {
    SubstringCodec.setMemoryBudget(256 << 20);
    Map<Integer, List<String>> model = new TreeMap<>();
    while (model.size() < 10_000) {
      model.put(
          model.size(),
          List.of(
              "id="
                  + Texts.over(random(), "0123456789", 20)
                  + " user=u"
                  + model.size() % 5
                  + " ok"));
    }
    CountingDirectory directory = closing(new CountingDirectory());
    IndexSearcher searcher = uncached(index(directory, codec(), model));
    long all =
        directory.bytesReadBy(
            () ->
                assertEquals(
                    List.of(new Bucket("u0", 2000)),
                    SubstringFacet.after(FIELD, "user=").top(searcher, ALL, 1)));
    assertTrue("read " + all + " bytes", all < 5000);
    long one =
        directory.bytesReadBy(
            () ->
                assertEquals(
                    1,
                    SubstringFacet.after(FIELD, "id=")
                        .top(searcher, new TermQuery(id(7)), 10)
                        .size()));
    assertTrue("read " + one + " bytes", one < 5000);
  }

  public void testKeysThatDoNotFitAreCountedInPasses() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    while (model.size() < 3000) {
      model.put(
          model.size(),
          Stream.generate(() -> "id=" + random().nextInt(200_000)).limit(50).toList());
    }
    AtomicInteger refusals = new AtomicInteger();
    class Stingy extends IndexSearcher implements MemoryLimit {
      Stingy(IndexReader reader) {
        super(reader);
      }

      @Override
      public boolean tryReserve(long bytes) {
        refusals.incrementAndGet();
        return false;
      }
    }
    Naive naive = new Naive("id=", null, false);
    assertEquals(
        naive.top(model.values().stream(), 5000),
        naive.facet().top(new Stingy(indexInTrees(model)), ALL, 5000));
    assertTrue(refusals.get() > 1);
  }

  public void testATimeoutStopsTheCountingAndIsReported() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    while (model.size() < 5000) {
      model.put(model.size(), List.of("id=" + model.size() + " " + "x".repeat(100)));
    }
    for (DirectoryReader reader : indexBothWays(model)) {
      IndexSearcher searcher = uncached(reader);
      FixedBitSet docs = new FixedBitSet(model.size());
      docs.set(0, model.size());
      searcher.setTimeout(() -> true);
      AtomicInteger counted = new AtomicInteger();
      SubstringFacet facet = SubstringFacet.after(FIELD, "id=");
      assertFalse(
          facet
              .in(reader.leaves().getFirst())
              .tally(searcher, docs, (key, count) -> counted.addAndGet(count)));
      assertTrue(counted.get() < model.size() / 2);

      // This one fires only once the query has been run, and the counting has begun.
      AtomicBoolean fired = new AtomicBoolean();
      IndexSearcher late =
          new IndexSearcher(reader) {
            @Override
            public <C extends Collector, T> T search(Query query, CollectorManager<C, T> manager)
                throws IOException {
              T hits = super.search(query, manager);
              fired.set(true);
              return hits;
            }
          };
      late.setTimeout(fired::get);
      assertTrue(facet.top(late, ALL, Integer.MAX_VALUE).size() < model.size() / 2);
      assertTrue(late.timedOut());
    }
  }
}
