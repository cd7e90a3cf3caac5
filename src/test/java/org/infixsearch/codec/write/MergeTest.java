package org.infixsearch.codec.write;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.infixsearch.SubstringCodec;
import org.infixsearch.SubstringStats;
import org.infixsearch.testing.Oracle;
import org.infixsearch.testing.Snapshot;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;

/** A merge copies large trees, rebuilds small ones, drops deleted text and can be stopped. */
public class MergeTest extends SubstringTestCase {
  private final Map<Integer, List<String>> model = new TreeMap<>();

  public void testSmallTreesAreRebuiltIntoOne() throws IOException {
    IndexWriter writer = writer(newDirectory(), steadyConfig(), 12, 100);
    assertEquals(12, stats(writer).trees());
    writer.forceMerge(1);
    assertEquals(1, stats(writer).trees());
    check(writer);
  }

  public void testFullSizedTreesAreCopied() throws IOException {
    IndexWriter writer = writer(newDirectory(), steadyConfig(), 2, 2500);
    SubstringStats before = stats(writer);
    assertEquals(2, before.trees());
    // Rebuilding under this budget would make several trees of each.
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    writer.forceMerge(1);
    assertEquals(before.toString(), stats(writer).toString());
    check(writer);
  }

  public void testCopiedAndRebuiltTreesMixInOneMerge() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    IndexWriter writer = writer(newDirectory(), steadyConfig(), 0, 0);
    int nextId = 0;
    for (int round = atLeast(2); round > 0; round--) {
      for (int segment = 0; segment < 3; segment++) {
        Map<Integer, List<String>> more =
            model(Texts.LOGS, nextId, random().nextBoolean() ? 1500 : 1 + random().nextInt(50));
        nextId += more.size();
        addSegment(writer, more);
        model.putAll(more);
      }
      // Deleting a document that has no values moves the others but leaves their tree whole.
      boolean onlyEmpty = random().nextBoolean();
      for (int id : List.copyOf(model.keySet())) {
        if (onlyEmpty ? model.get(id).isEmpty() : random().nextInt(1000) == 0) {
          writer.deleteDocuments(id(id));
          model.remove(id);
        }
      }
      writer.forceMerge(1);
      check(writer);
    }
  }

  public void testASortedMergeInterleavesFullSizedTrees() throws IOException {
    SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
    Sort byId = new Sort(new SortField(ID, SortField.Type.LONG, random().nextBoolean()));
    IndexWriter writer = writer(newDirectory(), steadyConfig().setIndexSort(byId), 0, 0);
    model.putAll(model(Texts.LOGS, 0, 6000));
    // The first thousands alternate between the segments; the rest come in long runs.
    for (int segment = 0; segment < 2; segment++) {
      int parity = segment;
      Map<Integer, List<String>> part = new TreeMap<>(model);
      part.keySet().removeIf(id -> (id < 2000 ? id : id / 2000) % 2 == parity);
      addSegment(writer, part);
    }
    writer.forceMerge(1);
    check(writer);
  }

  public void testDeletedTextLeavesNoTraceInTheFiles() throws IOException {
    long seed = random().nextLong();
    for (long budget : new long[] {SMALLEST_BUDGET, 64 << 20}) {
      SubstringCodec.setMemoryBudget(budget);
      // Where a block ends depends on the heap that its tree takes. These two take the same, as
      // they
      // have the same shape and no other text has their characters.
      assertArrayEquals(
          dataAfterDeleting("\1\2\3\1\4\5\2\2\6\3\1\4", seed),
          dataAfterDeleting("\21\22\23\21\24\25\22\22\26\23\21\24", seed));
    }
  }

  /** Returns the trees and text that are left, without the header and footer of their file. */
  private byte[] dataAfterDeleting(String secret, long seed) throws IOException {
    Random random = new Random(seed);
    Directory directory = closing(new ByteBuffersDirectory());
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
      int secretId = random.nextInt(3000);
      for (int id = 0; id < 3000; id++) {
        writer.addDocument(
            document(id, id == secretId ? List.of(secret) : Texts.LOGS.document(random)));
      }
      writer.commit();
      writer.deleteDocuments(id(secretId));
      writer.forceMergeDeletes();
    }
    try (IndexInput in = directory.openInput(file(directory, ".ifd"), IOContext.READONCE)) {
      int header = CodecUtil.readIndexHeader(in).length;
      byte[] data = new byte[(int) in.length() - header - CodecUtil.footerLength()];
      in.readBytes(data, 0, data.length);
      return data;
    }
  }

  public void testMergingAwayEveryValue() throws IOException {
    IndexWriter writer = writer(newDirectory(), steadyConfig(), 0, 0);
    addSegment(writer, Map.of(0, List.of(), 1, List.of("gone")));
    writer.commit();
    writer.deleteDocuments(id(1));
    writer.forceMergeDeletes();
    model.put(0, List.of());
    assertEquals(0, stats(writer).textBytes());
    check(writer).assertEveryWay(Oracle.contains(FIELD, ""));
  }

  public void testAnAbortedMergeStopsAndLosesNothing() throws IOException {
    assumeLucene(10, 5); // Before that only the scheduler can stop a merge, at its next write.
    for (boolean copying : new boolean[] {false, true}) {
      model.clear();
      SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
      Aborter aborter = new Aborter();
      IndexWriter writer =
          writer(
              aborter.directory,
              steadyConfig().setMergeScheduler(aborter),
              copying ? 2 : 60,
              copying ? 4000 : 120);
      SubstringStats before = stats(writer);
      writer.forceMerge(1, false);
      assertTrue(aborter.merge.isAborted());
      assertTrue(
          "wrote " + aborter.written + " bytes of " + before,
          aborter.written < (before.treeBytes() + before.storedTextBytes()) / 3);
      assertEquals(before.toString(), stats(writer).toString());
      check(writer);
    }
  }

  /** Runs a merge with no rate limiter, and aborts it once it has written its first tree data. */
  private static final class Aborter extends MergeScheduler {
    private MergePolicy.OneMerge merge;
    private long written;

    private final Directory directory =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexOutput createOutput(String name, IOContext context) throws IOException {
            IndexOutput out = super.createOutput(name, context);
            return merge != null && name.endsWith(".ifd") ? watch(out) : out;
          }
        };

    private IndexOutput watch(IndexOutput output) {
      return new FilterIndexOutput(output.toString(), output.getName(), output) {
        @Override
        public void writeByte(byte b) throws IOException {
          writeBytes(new byte[] {b}, 0, 1);
        }

        @Override
        public void writeBytes(byte[] bytes, int offset, int length) throws IOException {
          out.writeBytes(bytes, offset, length);
          written += length;
          if (written > 1000) {
            merge.setAborted();
          }
        }
      };
    }

    @Override
    public void merge(MergeSource source, MergeTrigger trigger) throws IOException {
      if (trigger == MergeTrigger.EXPLICIT) {
        merge = source.getNextMerge();
        source.merge(merge);
      }
    }

    @Override
    public void close() {}
  }

  private IndexWriter writer(Directory directory, IndexWriterConfig config, int segments, int size)
      throws IOException {
    IndexWriter writer = closing(new IndexWriter(closing(directory), config));
    for (int i = 0; i < segments; i++) {
      Map<Integer, List<String>> more = model(Texts.LOGS, model.size(), size);
      addSegment(writer, more);
      model.putAll(more);
    }
    return writer;
  }

  private static SubstringStats stats(IndexWriter writer) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(writer)) {
      return SubstringStats.of(reader, FIELD);
    }
  }

  private Snapshot check(IndexWriter writer) throws IOException {
    Snapshot snapshot = snapshot(closing(DirectoryReader.open(writer)), model);
    snapshot.assertSound(8);
    return snapshot;
  }
}
