package org.infixsearch.codec.write;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringMergePolicy;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringStats;
import org.infixsearch.codec.block.Block;
import org.infixsearch.testing.CountingDirectory;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;
import org.infixsearch.tree.format.TreeHeader;

/** How often text is put in a tree as small flushes merge, and what is left to those merges. */
public class LiveIngestTest extends SubstringTestCase {
  private final Map<Integer, List<String>> model = new TreeMap<>();

  /** Every tree that has been written. One that a merge copies has the same description again. */
  private final Set<Block.Body> trees = new HashSet<>();

  /** Notes the trees of each segment, as its metadata is written. */
  private final class WatchedDirectory extends FilterDirectory {
    WatchedDirectory() {
      super(new ByteBuffersDirectory());
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
      IndexOutput file = in.createOutput(name, context);
      return !name.endsWith(".ifm")
          ? file
          : new FilterIndexOutput(name, name, file) {
            @Override
            public void close() throws IOException {
              super.close();
              noteTrees(name);
            }
          };
    }

    private void noteTrees(String name) throws IOException {
      try (IndexInput meta = openInput(name, IOContext.READONCE)) {
        CodecUtil.readIndexHeader(meta);
        while (meta.readInt() >= 0) {
          for (int left = meta.readVInt(); left > 0; left--) {
            trees.add(Block.read(meta, TreeHeader.VERSION_CURRENT).body());
          }
        }
      }
      trees.removeIf(block -> block.tree() == null);
    }
  }

  /** Returns how much text has been put in trees, counted again each time that it was. */
  private long builtLength() {
    return trees.stream().mapToLong(Block.Body::textLength).sum();
  }

  private static long textLength(DirectoryReader reader) throws IOException {
    return blocks(reader).stream().mapToLong(block -> block.body().textLength()).sum();
  }

  public void testTextIsBuiltAtMostTwiceHoweverOftenItMerges() throws IOException {
    SubstringCodec.setMemoryBudget(74 << 20);
    IndexWriter writer = writer(0, 2);
    for (int flush = 0; flush < 32; flush++) {
      flush(writer, 140 << 10);
    }
    DirectoryReader reader = open(writer);
    assertEquals("five rounds of merges", 1, reader.leaves().size());
    assertTrue(blocks(reader).size() < 16);
    assertTrue(builtLength() <= 2 * textLength(reader));

    snapshot(reader, model).assertSound(3);
  }

  public void testSmallFlushesLeaveTheirTreesToTheFirstMergeThatHasEnough() throws IOException {
    IndexWriter writer = writer(200 << 10, 2);
    for (int flush = 1; flush <= 16; flush++) {
      flush(writer, 60 << 10);
      if (flush <= 3) {
        assertEquals(0, SubstringStats.of(open(writer), FIELD).trees());
        snapshot(open(writer), model).assertSound(10);
      }
    }
    DirectoryReader reader = open(writer);
    assertEquals(0, SubstringStats.of(reader, FIELD).documentsScanned());
    assertEquals("built once", textLength(reader), builtLength());

    snapshot(reader, model).assertSound(5);
  }

  public void testALargeFlushAndAForceMergeBuildTrees() throws IOException {
    IndexWriter writer = writer(100 << 10, 1000);
    flush(writer, 1000);
    flush(writer, 1000);
    writer.forceMerge(1);
    assertEquals(0, SubstringStats.of(open(writer), FIELD).documentsScanned());
    flush(writer, 110 << 10);
    assertEquals(0, SubstringStats.of(open(writer), FIELD).documentsScanned());
  }

  public void testWithTheMergePolicyAForceMergeLeavesNoSegmentWithoutTrees() throws IOException {
    for (int segments : List.of(1, 5)) {
      IndexWriter writer = writer(100 << 10, 1000);
      writer.getConfig().setMergePolicy(new SubstringMergePolicy(new TieredMergePolicy()));
      model.clear();
      for (int flush = 0; flush < segments; flush++) {
        flush(writer, 1000);
      }
      writer.commit();
      assertEquals(model.size(), SubstringStats.of(open(writer), FIELD).documentsScanned());
      writer.forceMerge(3);
      assertEquals(0, SubstringStats.of(open(writer), FIELD).documentsScanned());
      snapshot(open(writer), model).assertSound(3);
    }
  }

  public void testWithTheMergePolicyARefreshWaitsOnlyForVerySmallMerges() throws IOException {
    for (int length : List.of(1000, 400_000)) {
      IndexWriterConfig config =
          steadyConfig()
              .setMergeScheduler(NoMergeScheduler.INSTANCE)
              .setMaxFullFlushMergeWaitMillis(0)
              .setCommitOnClose(false);
      IndexWriter writer = closing(new IndexWriter(closing(new ByteBuffersDirectory()), config));
      for (int flush = 0; flush < 4; flush++) {
        flush(writer, length);
      }
      writer.commit();
      SegmentInfos segments = SegmentInfos.readLatestCommit(writer.getDirectory());
      LogByteSizeMergePolicy stock = new LogByteSizeMergePolicy();
      stock.setMergeFactor(4);
      stock.setMinMergeMB(4);
      assertNotNull(stock.findFullFlushMerges(MergeTrigger.GET_READER, segments, writer));
      var awaited =
          new SubstringMergePolicy(stock)
              .findFullFlushMerges(MergeTrigger.GET_READER, segments, writer);
      assertEquals(length == 1000, awaited != null);
    }
  }

  public void testAPolicyThatRetainsDocumentsGoesAroundTheMergePolicy() throws IOException {
    MergePolicy retaining =
        new SoftDeletesRetentionMergePolicy(
            "gone",
            () -> new MatchAllDocsQuery(),
            new SubstringMergePolicy(new TieredMergePolicy()));
    assertRefused(
        "SoftDeletesRetentionMergePolicy around",
        () -> new SubstringMergePolicy(new FilterMergePolicy(retaining)));
    IndexWriterConfig config =
        steadyConfig()
            .setCodec(SubstringCodec.wrap(codec(), 8 << 20))
            .setSoftDeletesField("gone")
            .setMergePolicy(retaining);
    IndexWriter writer = closing(new IndexWriter(closing(new ByteBuffersDirectory()), config));
    for (int update = 0; update < 100; update++) {
      writer.softUpdateDocument(
          id(update % 50),
          document(update % 50, List.of("text")),
          new NumericDocValuesField("gone", 1));
    }
    writer.commit();
    writer.forceMerge(1);
    assertEquals(100, SubstringStats.of(open(writer), FIELD).documentsInTrees());
  }

  public void testTinyTreesAreJoinedHoweverSmallTheLeastSizeIs() throws IOException {
    IndexWriter writer = writer(1, 2);
    for (int flush = 0; flush < 16; flush++) {
      flush(writer, 5000);
    }
    assertEquals(1, blocks(open(writer)).size());
  }

  public void testRandomDocumentsAndDeletionsWithTreesLeftToMerges() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET << random().nextInt(6));
    long minTreeBytes = 1L << TestUtil.nextInt(random(), 10, 22);
    IndexWriterConfig config = randomConfig().setCodec(SubstringCodec.wrap(codec(), minTreeBytes));
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), config));
    for (int flush = 0; flush < 12; flush++) {
      Map<Integer, List<String>> added =
          model(Texts.any(random()), flush * 1000, 1 + random().nextInt(200));
      addSegment(writer, added);
      model.putAll(added);
      if (random().nextInt(3) == 0) {
        int id = 1000 * random().nextInt(flush + 1);
        writer.deleteDocuments(id(id));
        model.remove(id);
      }
      if (flush % 4 == 3) {
        snapshot(open(writer), model).assertSound(atLeast(10));
      }
    }
  }

  public void testFiltersKeepAnAbsentPatternFromTextWithoutTrees() throws IOException {
    CountingDirectory directory = closing(new CountingDirectory());
    DirectoryReader reader =
        index(directory, SubstringCodec.wrap(codec(), Long.MAX_VALUE), model(Texts.LOGS, 0, 5000));
    SubstringStats stats = SubstringStats.of(reader, FIELD);
    assertEquals(0, stats.trees());
    SubstringQuery absent =
        SubstringQuery.contains(FIELD, "no line of the log says any such thing");
    long read =
        directory.bytesReadBy(() -> assertEquals(List.of(), hits(uncached(reader), absent)));
    assertTrue("read " + read, read < stats.textBytes() / 100);
  }

  public void testABusyWriterBuildsEachByteOnceAndCatchesUpAfterwards() throws IOException {
    AtomicBoolean busy = new AtomicBoolean(true);
    IndexWriter writer = busyWriter(busy);
    for (int flush = 0; flush < 5; flush++) {
      flush(writer, 20_000);
    }
    assertEquals(0, SubstringStats.of(open(writer), FIELD).trees());
    snapshot(open(writer), model).assertSound(5);

    busy.set(false);
    writer.maybeMerge();
    DirectoryReader reader = open(writer);
    assertEquals(0, SubstringStats.of(reader, FIELD).documentsScanned());
    assertEquals("built once", textLength(reader), builtLength());
    snapshot(reader, model).assertSound(5);

    flush(writer, 20_000);
    assertEquals(6, SubstringStats.of(open(writer), FIELD).trees());
  }

  public void testTheNextWriterBuildsWhatABusyOneLeft() throws IOException {
    IndexWriter writer = busyWriter(new AtomicBoolean(true));
    flush(writer, 1000);
    writer.close();
    IndexWriterConfig config = steadyConfig();
    config.setMergePolicy(new SubstringMergePolicy(config.getMergePolicy()));
    writer = closing(new IndexWriter(writer.getDirectory(), config));
    assertEquals(0, SubstringStats.of(open(writer), FIELD).trees());
    writer.maybeMerge();
    assertEquals(1, SubstringStats.of(open(writer), FIELD).trees());
  }

  public void testTextWithoutTreesIsBoundedWhileTheWriterStaysBusy() throws IOException {
    IndexWriter writer = busyWriter(new AtomicBoolean(true));
    String line = Texts.over(random(), "ab", 1 << 10);
    long most = 0;
    for (int flush = 0; flush < 12; flush++) {
      for (int i = 0; i < 4000; i++) {
        writer.addDocument(document(i, List.of(line)));
      }
      writer.flush();
      writer.maybeMerge();
      most = Math.max(most, SubstringStats.of(open(writer), FIELD).documentsScanned() << 10);
    }
    assertTrue(most + " bytes", most > 16 << 20 && most <= 32 << 20);
  }

  public void testADocValuesUpdateOfABusyWriterBuildsItsTrees() throws IOException {
    AtomicBoolean busy = new AtomicBoolean();
    IndexWriter writer = busyWriter(busy);
    flush(writer, 1000);
    busy.set(true);
    writer.updateDocValues(id(3), new SubstringField(FIELD, "new"));
    assertEquals(0, SubstringStats.of(open(writer), FIELD).documentsScanned());
  }

  public void testThePolicyLeavesAloneWhatAFixedSizeHasDeferred() throws IOException {
    IndexWriter writer = writer(100 << 10, 1000);
    writer.getConfig().setMergePolicy(new SubstringMergePolicy(new TieredMergePolicy()));
    flush(writer, 1000);
    assertEquals(0, SubstringStats.of(open(writer), FIELD).trees());
  }

  public void testRandomDocumentsAndDeletionsWhileTheWriterIsBusyAtTimes() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET << random().nextInt(6));
    AtomicBoolean busy = new AtomicBoolean();
    IndexWriterConfig config = randomConfig().setMergeScheduler(new SerialMergeScheduler());
    SubstringMergePolicy policy = new SubstringMergePolicy(newTieredMergePolicy(), busy::get);
    config.setMergePolicy(policy).setCodec(SubstringCodec.wrap(codec(), policy));
    IndexWriter writer = closing(new IndexWriter(closing(newDirectory()), config));
    for (int flush = 0; flush < 12; flush++) {
      busy.set(random().nextInt(4) > 0);
      Map<Integer, List<String>> added =
          model(Texts.any(random()), flush * 1000, 1 + random().nextInt(200));
      addSegment(writer, added);
      model.putAll(added);
      int id = 1000 * random().nextInt(flush + 1);
      writer.deleteDocuments(id(id));
      model.remove(id);
      if (flush % 4 == 3) {
        snapshot(open(writer), model).assertSound(atLeast(10));
      }
    }
    busy.set(false);
    writer.maybeMerge();
    for (Block block : blocks(open(writer))) {
      assertTrue(
          "only a long document lacks a tree", block.body().tree() != null || block.entries() == 1);
    }
  }

  public void testSmallTreesBeforeAFullOneAreJoined() throws IOException {
    IndexWriter writer = writer(0, 3);
    ((LogDocMergePolicy) writer.getConfig().getMergePolicy()).setMinMergeDocs(1_000_000);
    flush(writer, 200 << 10);
    flush(writer, 200 << 10);
    String line = Texts.over(random(), "ab", 1 << 10);
    for (int i = 0; i < 6000; i++) {
      writer.addDocument(document(i, List.of(line)));
    }
    writer.flush();
    writer.maybeMerge();
    assertEquals(List.of(200, 6000), blocks(open(writer)).stream().map(Block::entries).toList());
  }

  public void testAMergeBuildsItsBlocksOnTheSchedulersOtherThreads() throws Exception {
    SubstringCodec.setMemoryBudget(512L << 20);
    ExecutorService pool = Executors.newSingleThreadExecutor();
    closing(pool::close);
    Set<Thread> builders = ConcurrentHashMap.newKeySet();
    MergeScheduler scheduler =
        new SerialMergeScheduler() {
          @Override
          public Executor getIntraMergeExecutor(MergePolicy.OneMerge merge) {
            // Waits, or the merging thread might take all the work for itself.
            return task -> CompletableFuture.runAsync(task, pool).join();
          }
        };
    IndexWriterConfig config =
        steadyConfig()
            .setCodec(SubstringCodec.wrap(codec(), Long.MAX_VALUE))
            .setMergeScheduler(scheduler);
    IndexWriter writer = closing(new IndexWriter(closing(new ByteBuffersDirectory()), config));
    List<String> lines =
        Stream.generate(() -> Texts.LOGS.longValue(random(), 5000)).limit(99).toList();
    for (int id = 0; id < 8000; id++) {
      model.put(id, id % 7 == 0 ? List.of() : List.of(lines.get(random().nextInt(lines.size()))));
      writer.addDocument(document(id, model.get(id)));
      if (id % 3000 == 0) {
        writer.flush();
      }
    }
    SubstringCodec.setMemoryListener(bytes -> builders.add(Thread.currentThread()));
    try {
      writer.forceMerge(1);
    } finally {
      SubstringCodec.setMemoryListener(null);
    }
    assertEquals(2, builders.size());
    DirectoryReader reader = open(writer);
    assertEquals(3, SubstringStats.of(reader, FIELD).trees());
    Snapshot snapshot = snapshot(reader, model);
    snapshot.assertValues();
    for (String line : lines.subList(0, 5)) {
      String text =
          line.substring(line.offsetByCodePoints(0, 1000), line.offsetByCodePoints(0, 1040));
      assertEquals(
          model.values().stream().filter(values -> values.toString().contains(text)).count(),
          uncached(reader).count(SubstringQuery.contains(FIELD, text)));
    }
  }

  public void testANegativeSizeIsRefused() {
    assertRefused("minTreeBytes", () -> SubstringCodec.wrap(codec(), -1));
  }

  private IndexWriter writer(long minTreeBytes, int mergeFactor) throws IOException {
    IndexWriterConfig config = steadyConfig().setCodec(SubstringCodec.wrap(codec(), minTreeBytes));
    LogDocMergePolicy policy = (LogDocMergePolicy) config.getMergePolicy();
    policy.setMergeFactor(mergeFactor);
    policy.setMinMergeDocs(1);
    return closing(new IndexWriter(closing(new WatchedDirectory()), config));
  }

  private IndexWriter busyWriter(AtomicBoolean busy) throws IOException {
    IndexWriterConfig config = steadyConfig();
    SubstringMergePolicy policy = new SubstringMergePolicy(config.getMergePolicy(), busy::get);
    config.setMergePolicy(policy).setCodec(SubstringCodec.wrap(codec(), policy));
    return closing(new IndexWriter(closing(new WatchedDirectory()), config));
  }

  /** Flushes about {@code length} bytes of text, always as the same number of documents. */
  private void flush(IndexWriter writer, int length) throws IOException {
    Map<Integer, List<String>> added = new TreeMap<>();
    for (int i = 0; i < 100; i++) {
      added.put(model.size() + i, List.of(Texts.over(random(), "abcdefgh", length / 100)));
    }
    addSegment(writer, added);
    writer.maybeMerge();
    model.putAll(added);
  }

  private DirectoryReader open(IndexWriter writer) throws IOException {
    return closing(DirectoryReader.open(writer));
  }
}
