package org.infixsearch.codec.write;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringField;
import org.infixsearch.SubstringMergePolicy;
import org.infixsearch.SubstringStats;
import org.infixsearch.SubstringValues;
import org.infixsearch.testing.SubstringTestCase;

/** A {@link SubstringMergePolicy} builds trees without breaking what its delegate promises. */
public class MergePolicyTest extends SubstringTestCase {
  private final AtomicBoolean busy = new AtomicBoolean(true);

  public void testDocumentsKeepTheirOrderAroundASegmentThatHasTrees() throws IOException {
    IndexWriter writer = writer(new LogByteSizeMergePolicy());
    for (int id = 0; id < 3; id++) {
      busy.set(id != 1);
      writer.addDocument(document(id, List.of("flush " + id)));
      writer.getConfig().setMergePolicy(NoMergePolicy.INSTANCE);
      writer.flush();
    }
    writer.getConfig().setMergePolicy(new SubstringMergePolicy(new LogByteSizeMergePolicy()));
    assertEquals(2, scanned(writer));
    writer.maybeMerge();
    assertEquals(0, scanned(writer));
    DirectoryReader reader = closing(DirectoryReader.open(writer));
    for (int id = 0; id < 3; id++) {
      assertEquals(List.of("flush " + id), SubstringValues.read(reader, FIELD, id));
    }
  }

  public void testNoSegmentOutgrowsTheDelegatesLimit() throws IOException {
    IndexWriter writer = writer(new TieredMergePolicy().setMaxMergedSegmentMB(0.25));
    byte[] payload = new byte[3000];
    for (int id = 0; id < 1000; id++) {
      random().nextBytes(payload);
      Document document = document(id, List.of("name " + id));
      document.add(new StoredField("payload", payload));
      writer.addDocument(document);
      if (id % 50 == 49) {
        writer.flush();
      }
    }
    assertEquals(1000, scanned(writer));
    busy.set(false);
    writer.maybeMerge();
    assertEquals(0, scanned(writer));
    for (SegmentCommitInfo segment : segments(writer)) {
      assertTrue(segment.sizeInBytes() + " bytes", segment.sizeInBytes() <= 256 << 10);
    }
  }

  public void testAroundNoMergePolicyFlushesBuildTheTrees() throws IOException {
    IndexWriter writer = writer(new FilterMergePolicy(NoMergePolicy.INSTANCE));
    addSegment(writer, model("first"));
    assertEquals(0, scanned(writer));
  }

  public void testAroundNoMergePolicyNothingIsRewritten() throws IOException {
    IndexWriter writer = writer(new TieredMergePolicy());
    addSegment(writer, model("first"));
    addSegment(writer, Map.of(1, List.of("second")));
    writer.getConfig().setMergePolicy(new SubstringMergePolicy(NoMergePolicy.INSTANCE));
    writer.maybeMerge();
    writer.forceMerge(1);
    assertEquals(
        List.of("_0", "_1"), segments(writer).stream().map(segment -> segment.info.name).toList());
  }

  public void testWhileTheWriterIsBusyOnlyWhatExceedsTheBacklogIsRewritten() throws IOException {
    LogByteSizeMergePolicy delegate = new LogByteSizeMergePolicy();
    delegate.setMergeFactor(100);
    IndexWriter writer = writer(delegate);
    Document line = document(0, List.of("x".repeat(1022)));
    for (int flush = 0; flush < 9; flush++) {
      writer.addDocuments(Collections.nCopies(flush == 3 ? 4500 : 4000, line));
      writer.flush();
    }
    writer.maybeMerge();
    assertEquals(8 * 4000, scanned(writer));
  }

  public void testAForceMergeRewritesOnceAnOnlySegmentOfAnotherCodec() throws IOException {
    Directory directory = closing(new ByteBuffersDirectory());
    index(directory, TestUtil.getDefaultCodec(), model("first", "second"));
    IndexWriterConfig config = steadyConfig();
    config.setMergePolicy(new SubstringMergePolicy(config.getMergePolicy()));
    IndexWriter writer = closing(new IndexWriter(directory, config));
    for (int time = 0; time < 2; time++) {
      writer.forceMerge(1);
      assertEquals(0, scanned(writer));
      assertEquals("_1", segments(writer).getFirst().info.name);
    }
  }

  public void testAnUpdateBuildsItsTreesHoweverLittleTextItHas() throws IOException {
    IndexWriterConfig config = steadyConfig().setCodec(SubstringCodec.wrap(codec(), 1 << 20));
    IndexWriter writer = closing(new IndexWriter(closing(new ByteBuffersDirectory()), config));
    addSegment(writer, model("first", "second"));
    writer.forceMerge(1);
    writer.updateDocValues(id(1), new SubstringField(FIELD, "new"));
    assertEquals(0, scanned(writer));
  }

  private IndexWriter writer(MergePolicy delegate) throws IOException {
    SubstringMergePolicy policy = new SubstringMergePolicy(delegate, busy::get);
    IndexWriterConfig config =
        steadyConfig().setMergePolicy(policy).setCodec(SubstringCodec.wrap(codec(), policy));
    config.setMaxFullFlushMergeWaitMillis(0);
    return closing(new IndexWriter(closing(new ByteBuffersDirectory()), config));
  }

  private static long scanned(IndexWriter writer) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      return SubstringStats.of(reader, FIELD).documentsScanned();
    }
  }

  private static List<SegmentCommitInfo> segments(IndexWriter writer) throws IOException {
    writer.commit();
    return SegmentInfos.readLatestCommit(writer.getDirectory()).asList();
  }
}
