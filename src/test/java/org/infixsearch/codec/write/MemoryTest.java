package org.infixsearch.codec.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.tests.util.RamUsageTester;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringMergePolicy;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringStats;
import org.infixsearch.SubstringValues;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** Builders keep within the budget that they share, whatever the size of the text. */
public class MemoryTest extends SubstringTestCase {
  public void testTheBudgetCanBeSetButNotBelowAMebibyte() {
    assertTrue(SubstringCodec.getMemoryBudget() <= Runtime.getRuntime().maxMemory() / 10);
    SubstringCodec.setMemoryBudget(3 << 20);
    assertRefused("1 MiB|1,?048,?576", () -> SubstringCodec.setMemoryBudget(SMALLEST_BUDGET - 1));
    assertEquals(3 << 20, SubstringCodec.getMemoryBudget());
  }

  public void testValuesTooBigForTheBudgetAreScannedAmongTheTrees() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, 1500);
    List<Integer> oversize = List.of(0, 700, 701, 1499);
    for (int id : oversize) {
      model.put(id, List.of("short", Texts.LOGS.longValue(forkRandom(), 60_000) + "needle"));
    }
    model.put(900, List.of("needle"));
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), steadyConfig()));
    addSegment(writer, model);
    DirectoryReader reader = closing(DirectoryReader.open(writer));
    assertEquals(oversize.size(), SubstringStats.of(reader, FIELD).documentsScanned());
    Oracle needle = Oracle.contains(FIELD, "needle");
    assertTrue(uncached(reader).explain(needle.query(), 700).getDescription().contains("scan"));
    assertTrue(uncached(reader).explain(needle.query(), 900).getDescription().contains("tree"));
    snapshot(reader, model).assertEveryWay(needle);
    snapshot(reader, model).assertSound(atLeast(15));

    SubstringCodec.setMemoryBudget(64 << 20);
    model.put(1500, List.of("another segment"));
    addSegment(writer, Map.of(1500, model.get(1500)));
    writer.forceMerge(1);
    reader = closing(DirectoryReader.open(writer));
    assertEquals(0, SubstringStats.of(reader, FIELD).documentsScanned());
    snapshot(reader, model).assertEveryWay(needle);
  }

  public void testTheTextThatNeedsMostNodesFitsTheBudget() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    Random random = forkRandom();
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < 30; id++) {
      int length = 4000 + random.nextInt(8000);
      model.put(
          id,
          switch (id % 3) {
            case 0 -> List.of(Texts.over(random, "ab", length));
            case 1 -> List.of(Character.toString('c' + id).repeat(length) + "b");
            default -> Collections.nCopies(length, "");
          });
    }
    AtomicLong peak = watchPeak();
    DirectoryReader reader = indexInTrees(model);
    assertTrue("builders held " + peak, peak.get() <= SMALLEST_BUDGET);
    snapshot(reader, model).assertValues();
    snapshot(reader, model).assertHits(Oracle.contains(FIELD, "abbabaabbabab"));
  }

  public void testLongDocumentsOnManyThreadsKeepToTheBudgetAndGetTheTreesThatFit()
      throws Exception {
    int budget = 16 << 20;
    SubstringCodec.setMemoryBudget(budget);
    Map<Integer, List<String>> model =
        model("A".repeat(budget / 121), Texts.LOGS.longValue(forkRandom(), budget / 130), "short");
    List<Directory> directories =
        Stream.<Directory>generate(() -> closing(new ByteBuffersDirectory())).limit(4).toList();
    List<Callable<Void>> writers = new ArrayList<>();
    for (Directory directory : directories) {
      writers.add(
          () -> {
            IndexWriterConfig config = steadyConfig();
            SubstringMergePolicy policy = new SubstringMergePolicy(config.getMergePolicy());
            config.setMergePolicy(policy).setCodec(SubstringCodec.wrap(codec(), policy));
            try (IndexWriter writer = new IndexWriter(directory, config)) {
              addSegment(writer, model);
              writer.maybeMerge(); // Ends, though one tree stays missing.
            }
            return null;
          });
    }
    AtomicLong peak = watchPeak();
    runTogether(writers);
    assertTrue("builders held " + peak, budget / 3 < peak.get() && peak.get() <= budget);
    for (Directory directory : directories) {
      DirectoryReader reader = closing(DirectoryReader.open(directory));
      assertEquals(1, SubstringStats.of(reader, FIELD).documentsScanned());
      snapshot(reader, model).assertValues();
      snapshot(reader, model).assertHits(Oracle.contains(FIELD, "AAAA"));
    }
  }

  public void testManyBuildersAtOnceShareOneBudget() throws Exception {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    AtomicLong peak = watchPeak();
    Map<Integer, List<String>> model = model(Texts.LOGS, 0, 1500);
    model.put(0, List.of(Texts.FOUR_LETTERS.longValue(forkRandom(), 3000)));
    List<Directory> directories =
        Stream.<Directory>generate(() -> closing(new ByteBuffersDirectory())).limit(10).toList();
    CyclicBarrier start = new CyclicBarrier(directories.size());
    List<Callable<Void>> builders = new ArrayList<>();
    for (Directory directory : directories) {
      builders.add(
          () -> {
            try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
              start.await();
              addSegment(writer, model);
            }
            return null;
          });
    }
    runTogether(builders);
    assertTrue("builders held " + peak, 0 < peak.get() && peak.get() <= SMALLEST_BUDGET);
    for (Directory directory : directories) {
      DirectoryReader reader = closing(DirectoryReader.open(directory));
      assertEquals(0, SubstringStats.of(reader, FIELD).documentsScanned());
      snapshot(reader, model).assertSound(2);
    }
  }

  public void testAReaderKeepsNothingLikeTheTextOnTheHeap() throws IOException {
    Directory directory = closing(new MMapDirectory(createTempDir()));
    DirectoryReader reader = index(directory, codec(), model(Texts.LOGS, 0, 20_000));
    assertFalse(hits(uncached(reader), SubstringQuery.wildcard(FIELD, "*blk*1?7*")).isEmpty());
    CodecReader leaf = (CodecReader) getOnlyLeafReader(reader);
    long heap = RamUsageTester.ramUsed(leaf.getDocValuesReader(), new OwnObjectsOnly());
    assertTrue("holds " + heap, heap < SubstringStats.of(reader, FIELD).textBytes() / 50);
  }

  /** Leaves out the inputs, which are not on the heap, and what belongs to the whole segment. */
  private static final class OwnObjectsOnly extends RamUsageTester.Accumulator {
    @Override
    public long accumulateObject(
        Object object,
        long shallowSize,
        Map<java.lang.reflect.Field, Object> fields,
        Collection<Object> queue) {
      return object instanceof IndexInput || object instanceof SegmentInfo
          ? 0
          : super.accumulateObject(object, shallowSize, fields, queue);
    }
  }

  @Nightly
  public void testASegmentWithMoreThanTwoGigabytesOfText() throws IOException {
    long seed = random().nextLong();
    Directory directory = closing(new MMapDirectory(createTempDir()));
    int documents = 0;
    int resets = 0;
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig().setRAMBufferSizeMB(48))) {
      for (long text = 0; text < (1L << 31) + (64 << 20); documents++) {
        String value = numberedValue(seed, documents);
        text += value.length();
        resets += value.contains("reset by peer after 42 ms") ? 1 : 0;
        writer.addDocument(document(documents, List.of(value)));
      }
      writer.forceMerge(1);
    }
    LeafReader reader = getOnlyLeafReader(closing(DirectoryReader.open(directory)));
    reader.checkIntegrity();
    assertTrue(SubstringStats.of(reader, FIELD).textBytes() > 1L << 31);
    IndexSearcher searcher = uncached(reader);
    assertEquals(resets, searcher.count(SubstringQuery.contains(FIELD, "by peer after 42 ms")));
    assertEquals(resets, searcher.count(SubstringQuery.wildcard(FIELD, "*peer after 42?ms*")));
    for (int doc = documents - 1; doc >= 0; doc -= 1 + random().nextInt(documents / 50)) {
      assertEquals(List.of(numberedValue(seed, doc)), SubstringValues.read(reader, FIELD, doc));
      assertEquals(List.of(doc), hits(searcher, SubstringQuery.contains(FIELD, "<" + doc + ">")));
    }
  }

  private static String numberedValue(long seed, int number) {
    Random random = new Random(seed + number * 0x9E3779B97F4A7C15L);
    return Texts.LOGS.longValue(random, 1000) + "<" + number + ">";
  }

  /** Notes the most heap that builders hold from now to the end of the test. */
  private AtomicLong watchPeak() {
    AtomicLong held = new AtomicLong();
    AtomicLong peak = new AtomicLong();
    SubstringCodec.setMemoryListener(
        bytes -> peak.accumulateAndGet(held.addAndGet(bytes), Math::max));
    closing(() -> SubstringCodec.setMemoryListener(null));
    return peak;
  }
}
