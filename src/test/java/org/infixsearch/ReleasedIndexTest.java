package org.infixsearch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.tests.util.TestUtil;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;
import org.infixsearch.tree.format.TreeHeader;

/**
 * Every release must open an index of each released format version. The files in {@code
 * index-version-N} were written by {@link #main} with the release that introduced version N;
 * neither they nor {@link #values} may change.
 *
 * <p>The first segment is one tree over single values, with repeats, a deletion and every kind of
 * node. The second is compound, and has several small trees over documents with any number of
 * values, documents without the field, and a block without a tree.
 */
public class ReleasedIndexTest extends SubstringTestCase {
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

  public void testEachVersionOpensWholeAndAnswers() throws IOException {
    for (int version = 1; version <= TreeHeader.VERSION_CURRENT; version++) {
      Directory directory = copyOfTheIndex(version);
      TestUtil.checkIndex(directory);
      DirectoryReader reader = closing(DirectoryReader.open(directory));
      assertEquals(Set.of(version), versions(reader));
      assertEquals(
          version >= TreeHeader.VERSION_SHAPES,
          blocks(reader).stream().anyMatch(block -> block.body().shapesLength() > 0));
      SubstringStats stats = SubstringStats.of(reader, FIELD);
      assertEquals(1, stats.documentsScanned());
      assertTrue(stats.trees() > 2);
      snapshot(reader, original()).assertSound(60);
      for (String text : List.of("node-", "job=", "1 ")) {
        SubstringFacet facet = SubstringFacet.after(FIELD, text);
        Map<String, Integer> counts = new HashMap<>();
        original()
            .values()
            .forEach(
                values ->
                    values.stream()
                        .flatMap(value -> facet.stretches(value).stream())
                        .distinct()
                        .forEach(key -> counts.merge(key, 1, Integer::sum)));
        assertEquals(
            counts,
            facet.top(uncached(reader), new MatchAllDocsQuery(), Integer.MAX_VALUE).stream()
                .collect(
                    Collectors.toMap(SubstringFacet.Bucket::text, SubstringFacet.Bucket::count)));
      }
    }
  }

  public void testEachVersionMergesWithNewSegments() throws IOException {
    for (int version = 1; version <= TreeHeader.VERSION_CURRENT; version++) {
      // With this much memory the old trees are small, and are built again.
      SubstringCodec.setMemoryBudget(64 * SMALLEST_BUDGET);
      assertEquals(Set.of(TreeHeader.VERSION_CURRENT), versionsAfterTwoMerges(version, false));

      // With the least they are full, and are copied with their version, unless by a force-merge.
      SubstringCodec.setMemoryBudget(SMALLEST_BUDGET);
      assertEquals(
          Set.copyOf(List.of(version, TreeHeader.VERSION_CURRENT)),
          versionsAfterTwoMerges(version, false));
      assertEquals(Set.of(TreeHeader.VERSION_CURRENT), versionsAfterTwoMerges(version, true));
    }
  }

  public void testOurMergePolicyConvertsSegmentsThatNeedNoMerge() throws IOException {
    for (int version = 1; version < TreeHeader.VERSION_CURRENT; version++) {
      Directory directory = copyOfTheIndex(version);
      IndexWriterConfig config = steadyConfig();
      config.setMergePolicy(new SubstringMergePolicy(config.getMergePolicy()));
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        writer.forceMerge(100);
      }
      DirectoryReader reader = closing(DirectoryReader.open(directory));
      assertEquals(Set.of(TreeHeader.VERSION_CURRENT), versions(reader));
      snapshot(reader, original()).assertValues();
    }
  }

  private Set<Integer> versionsAfterTwoMerges(int version, boolean forced) throws IOException {
    Directory directory = copyOfTheIndex(version);
    Map<Integer, List<String>> model = original();
    IndexWriterConfig config = steadyConfig();
    config.setMergePolicy(
        new FilterMergePolicy(config.getMergePolicy()) {
          @Override
          public MergeSpecification findMerges(
              MergeTrigger trigger, SegmentInfos segments, MergeContext context) {
            if (trigger != MergeTrigger.EXPLICIT) {
              return null;
            }
            MergeSpecification all = new MergeSpecification();
            all.add(new OneMerge(segments.asList()));
            return all;
          }
        });

    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int merge = 1; merge <= 2; merge++) {
        Map<Integer, List<String>> added = model(Texts.LOGS, merge * DOCUMENTS, 1000);
        addSegment(writer, added);
        if (forced) {
          writer.forceMerge(1);
        } else {
          writer.maybeMerge();
        }
        model.putAll(added);
      }
    }
    TestUtil.checkIndex(directory);
    DirectoryReader reader = closing(DirectoryReader.open(directory));
    assertEquals(1, reader.leaves().size());
    snapshot(reader, model).assertSound(10);
    return versions(reader);
  }

  /** The sums change with the writer, but never with the version of Lucene or Java. */
  public void testOurFilesAreTheSameOnEveryLucene() throws IOException {
    SubstringCodec.setMemoryBudget(2 * SMALLEST_BUDGET);
    Directory directory = closing(new ByteBuffersDirectory());
    try (IndexWriter writer = new IndexWriter(directory, steadyConfig())) {
      for (int id = 0; id < DOCUMENTS; id++) {
        writer.addDocument(document(id, values(id)));
        if (id % 500 == 0) {
          writer.flush();
        }
      }
      writer.deleteDocuments(id(DELETED));
      writer.forceMerge(1);
    }
    assertEquals(
        List.of(3719754832L, 2189094721L),
        List.of(bodySum(directory, ".ifd"), bodySum(directory, ".ifm")));
  }

  /** Leaves out the header, which has the segment's random id. */
  private static long bodySum(Directory directory, String extension) throws IOException {
    try (IndexInput in = directory.openInput(file(directory, extension), IOContext.DEFAULT)) {
      CodecUtil.readIndexHeader(in);
      CRC32 sum = new CRC32();
      while (in.getFilePointer() < in.length() - CodecUtil.footerLength()) {
        sum.update(in.readByte());
      }
      return sum.getValue();
    }
  }

  private static Set<Integer> versions(DirectoryReader reader) throws IOException {
    return blocks(reader).stream()
        .filter(block -> block.body().tree() != null)
        .map(block -> block.body().version())
        .collect(Collectors.toSet());
  }

  private static Map<Integer, List<String>> original() {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int id = 0; id < DOCUMENTS; id++) {
      model.put(id, values(id));
    }
    model.remove(DELETED);
    return model;
  }

  private Directory copyOfTheIndex(int version) throws IOException {
    assumeLucene(10, 5); // Lucene opens no index of a later version than its own.
    Path copy = createTempDir();
    try (Stream<Path> files = Files.list(getDataPath("index-version-" + version))) {
      for (Path file : files.toList()) {
        Files.write(copy.resolve(file.getFileName().toString()), Files.readAllBytes(file));
      }
    }
    return closing(FSDirectory.open(copy));
  }
}
