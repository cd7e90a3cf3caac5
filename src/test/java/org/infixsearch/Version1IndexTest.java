package org.infixsearch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.util.TestUtil;

/**
 * Every release must open an index of format version 1. The files in {@code index-version-1} were
 * written by {@link #main} with the first release; neither they nor {@link #values} may change.
 *
 * <p>The first segment is one tree over single values, with repeats, a deletion and every kind of
 * node. The second is compound, and has several small trees over documents with any number of
 * values, documents without the field, and a block without a tree.
 */
public class Version1IndexTest extends SubstringTestCase {
  private static final int FIRST_SEGMENT = 1200;
  private static final int DOCUMENTS = 2200;
  private static final int DELETED = 7;
  private static final int TOO_LONG_FOR_A_TREE = 1700;
  private static final List<String> EVENTS =
      List.of("reset by peer", "timed out", "Überlauf", "сбой диска", "完了 \uD83D\uDE00", "");

  /** Writes the index into the folder given. */
  public static void main(String[] args) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
    config.setCodec(SubstringCodec.wrap(config.getCodec())).setUseCompoundFile(false);
    try (Directory directory = FSDirectory.open(Path.of(args[0]));
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int id = 0; id < DOCUMENTS; id++) {
        if (id == FIRST_SEGMENT) {
          writer.flush();
          writer.getConfig().setUseCompoundFile(true);
          SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
        }
        writer.addDocument(document(id, values(id)));
      }
      writer.deleteDocuments(id(DELETED));
    }
  }

  /** Returns a document's values. Of those without any, half do not have the field at all. */
  private static List<String> values(int id) {
    if (id < FIRST_SEGMENT) {
      return List.of(line(id % 9 == 0 ? id % 99 : id));
    }
    if (id == TOO_LONG_FOR_A_TREE) {
      return List.of("long ".repeat(4000) + line(id));
    }
    return switch (id % 10) {
      case 0, 1 -> List.of();
      case 2 -> List.of(line(id), "", line(-id));
      default -> List.of(line(id));
    };
  }

  private static String line(int seed) {
    Random random = new Random(seed * 7919L);
    return "node-"
        + random.nextInt(40)
        + " job="
        + random.nextInt(100_000)
        + " "
        + EVENTS.get(random.nextInt(EVENTS.size()));
  }

  public void testOpensWholeAndAnswers() throws IOException {
    Directory directory = copyOfTheIndex();
    TestUtil.checkIndex(directory);
    DirectoryReader reader = closing(DirectoryReader.open(directory));
    SubstringStats stats = SubstringStats.of(reader, FIELD);
    assertEquals(1, stats.documentsScanned());
    assertTrue(stats.trees() > 2);
    snapshot(reader, original()).assertSound(60);
  }

  public void testMergesWithNewSegments() throws IOException {
    // With the least memory the old trees count as full-sized and are copied, else built again.
    for (long budget : new long[] {SMALLEST_BUDGET, 64 * SMALLEST_BUDGET}) {
      SubstringCodec.setMemoryBudget(budget);
      Directory directory = copyOfTheIndex();
      Map<Integer, List<String>> model = model(Texts.LOGS, DOCUMENTS, 200);
      try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
        addSegment(writer, model);
        writer.forceMerge(1);
      }
      model.putAll(original());
      snapshot(closing(DirectoryReader.open(directory)), model).assertSound(20);
    }
  }

  private static Map<Integer, List<String>> original() {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < DOCUMENTS; id++) {
      model.put(id, values(id));
    }
    model.remove(DELETED);
    return model;
  }

  private Directory copyOfTheIndex() throws IOException {
    Path copy = createTempDir();
    try (Stream<Path> files = Files.list(getDataPath("index-version-1"))) {
      for (Path file : files.toList()) {
        Files.write(copy.resolve(file.getFileName().toString()), Files.readAllBytes(file));
      }
    }
    return closing(FSDirectory.open(copy));
  }
}
