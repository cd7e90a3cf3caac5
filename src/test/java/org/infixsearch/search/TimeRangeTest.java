package org.infixsearch.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.TotalHitCountCollector;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.IORunnable;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringQuery;
import org.infixsearch.codec.block.Block;
import org.infixsearch.compat.Overrides;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/**
 * Logs lie in time order, so a range of time is a run of blocks. From a disk no other block is read
 * but the first, which shows that the reads are slow.
 */
public class TimeRangeTest extends SubstringTestCase {
  private static final String TIME = "time";
  private static final List<SubstringQuery> QUERIES =
      List.of(
          SubstringQuery.contains(FIELD, "Received block"),
          SubstringQuery.contains(FIELD, "needle"),
          SubstringQuery.contains(FIELD, "no line has this"),
          SubstringQuery.contains(FIELD, "BROKEN").ignoreCase(),
          SubstringQuery.wildcard(FIELD, "*1*2*"),
          SubstringQuery.fuzzy(FIELD, "Recieved block", 2));

  private final CountingDirectory directory = closing(new CountingDirectory());
  private final List<String> lines = new ArrayList<>();
  private IndexSearcher searcher;
  private List<Block> blocks;

  @Override
  public void setUp() throws Exception {
    super.setUp();
    SubstringCodec.setMemoryBudget(8 * SMALLEST_BUDGET);
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
      for (int line = 0; line < 60_000; line++) {
        lines.add(line % 5000 == 17 ? "a needle" : "INFO " + Texts.LOGS.value(random()));
        writer.addDocument(
            List.of(
                new SubstringField(FIELD, lines.getLast()),
                new LongField(TIME, line, Field.Store.NO)));
      }
    }
    searcher = uncached(closing(DirectoryReader.open(directory)));
    blocks = blocks(searcher.getIndexReader());
    assertTrue(blocks.size() > 5);
  }

  public void testOnlyTheBlocksInARangeAreReadFromADisk() throws IOException {
    directory.cold = true;
    directory.warmFrom = blocks.get(1).start();
    for (SubstringQuery query : QUERIES) {
      int block = 1 + random().nextInt(blocks.size() - 3);
      int from = blocks.get(block).firstDoc() + random().nextInt(2) * random().nextInt(100);
      int to = from + (random().nextBoolean() ? 50 : 3000);
      Query range = LongField.newRangeQuery(TIME, from, to - 1);
      List<Query> clauses = new ArrayList<>(List.of(query, range));
      Collections.shuffle(clauses, random());
      Occur occur = random().nextBoolean() ? Occur.MUST : Occur.FILTER;
      Query both =
          new BooleanQuery.Builder()
              .add(clauses.get(0), occur)
              .add(clauses.get(1), Occur.FILTER)
              .build();
      List<Integer> expected = expected(query, from, to);
      Sort newest = new Sort(LongField.newSortField(TIME, true, SortedNumericSelector.Type.MAX));
      // Lucene may ask about a whole window of documents from the last that is in range.
      assertReadsOnly(
          1,
          from,
          to + 4096,
          () -> {
            assertEquals(expected.size(), searcher.count(both));
            assertEquals(expected, hits(searcher, both));
            assertEquals(
                expected.reversed().stream().limit(10).toList(),
                Arrays.stream(searcher.search(both, 10, newest).scoreDocs)
                    .map(hit -> hit.doc)
                    .toList());
          });
    }
  }

  public void testARareTextInMemoryLeadsARange() throws IOException {
    SubstringQuery rare = SubstringQuery.contains(FIELD, "needle");
    // Until the code is compiled, a read from memory can be taken for one from a disk.
    long cost = Long.MAX_VALUE;
    for (int i = 0; i < 100_000 && cost > lines.size(); i++) {
      cost = costOf(rare);
    }
    assertEquals(expected(rare, 0, lines.size()).size(), cost);
    assertTrue(costOf(SubstringQuery.contains(FIELD, "INFO")) > lines.size());
    for (int i = 0; i < 200; i++) {
      String line = lines.get(random().nextInt(lines.size()));
      String piece = line.substring(random().nextInt(line.length()));
      SubstringQuery query = random().nextBoolean() ? rare : SubstringQuery.contains(FIELD, piece);
      query = random().nextBoolean() ? query : query.ignoreCase();
      int from = random().nextInt(lines.size());
      int to = from + 1 + random().nextInt(random().nextBoolean() ? 100 : 20_000);
      Query both =
          new BooleanQuery.Builder()
              .add(query, Occur.FILTER)
              .add(LongField.newRangeQuery(TIME, from, to - 1), Occur.FILTER)
              .build();
      assertEquals(both.toString(), expected(query, from, to), hits(searcher, both));
    }
  }

  private long costOf(Query query) throws IOException {
    Weight weight = query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    return weight.scorerSupplier(searcher.getLeafContexts().getFirst()).cost();
  }

  public void testAPartitionReadsOnlyItsOwnBlocks() throws IOException {
    LeafReaderContext leaf = searcher.getLeafContexts().getFirst();
    for (SubstringQuery query : QUERIES) {
      for (ScoreMode mode : ScoreMode.values()) {
        int from = random().nextInt(lines.size() / 2);
        int to = from + 1 + random().nextInt(lines.size() / 3);
        assertReadsOnly(
            0,
            from,
            to,
            () -> {
              TotalHitCountCollector counter = new TotalHitCountCollector();
              query
                  .createWeight(searcher, mode, 1)
                  .bulkScorer(leaf)
                  .score(counter.getLeafCollector(leaf), null, from, to);
              assertEquals(expected(query, from, to).size(), counter.getTotalHits());
            });
      }
    }
  }

  public void testAnExcludedLiteralIsSkippedByRuns() throws IOException {
    LeafReaderContext leaf = searcher.getLeafContexts().getFirst();
    Weight weight =
        SubstringQuery.prefix(FIELD, "INFO")
            .createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    Scorer scorer = weight.scorerSupplier(leaf).get(lines.size() / 4);
    assertNull("Lucene skips runs only of an iterator with one phase", scorer.twoPhaseIterator());
    DocIdSetIterator hits = scorer.iterator();
    int runs = 0;
    for (int doc = hits.nextDoc();
        doc < lines.size();
        doc = hits.advance(((Overrides.BulkIterator) hits).docIDRunEnd())) {
      runs++;
    }
    assertTrue(runs + " runs", runs <= blocks.size() + lines.size() / 5000);
  }

  private List<Integer> expected(SubstringQuery query, int from, int to) {
    return IntStream.range(from, Math.min(to, lines.size()))
        .filter(doc -> query.matches(lines.get(doc)))
        .boxed()
        .toList();
  }

  private void assertReadsOnly(int firstBlock, int from, int to, IORunnable search)
      throws IOException {
    BitSet touched = directory.offsetsTouchedBy(search);
    assertFalse(touched.isEmpty());
    for (int i = firstBlock; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      int next = touched.nextSetBit((int) block.start());
      boolean read = next >= 0 && (i + 1 == blocks.size() || next < blocks.get(i + 1).start());
      assertFalse(
          "block " + i + " is outside " + from + " to " + to,
          read && (block.lastDoc() < from || block.firstDoc() >= to));
    }
  }
}
