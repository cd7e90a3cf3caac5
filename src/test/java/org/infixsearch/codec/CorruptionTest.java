package org.infixsearch.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.carrotsearch.randomizedtesting.annotations.Timeout;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.infixsearch.SubstringCodec;
import org.infixsearch.codec.block.Block;
import org.infixsearch.testing.RandomPatterns;
import org.infixsearch.testing.SubstringTestCase;
import org.infixsearch.testing.Texts;
import org.infixsearch.tree.format.TreeHeader;

/** Damage to our files is found, is never passed on by a merge, and cannot hang a search. */
public class CorruptionTest extends SubstringTestCase {
  private static final List<String> EXTENSIONS = List.of(".ifm", ".ifd");

  private final Directory intact = closing(new ByteBuffersDirectory());

  public void testEveryFlippedByteIsReported() throws IOException {
    index(intact, codec(), model("banana", "bandana", "", "banana", "é😀"));
    for (String extension : EXTENSIONS) {
      byte[] bytes = read(extension);
      for (int i = 0; i < bytes.length; i++) {
        Directory damaged = copyWith(extension, flip(bytes, i));
        expectThrowsAnyOf(
            List.of(
                CorruptIndexException.class,
                IndexFormatTooOldException.class,
                IndexFormatTooNewException.class),
            () -> openAndCheck(damaged));
      }
    }
  }

  public void testEveryTruncationIsReportedOnOpening() throws IOException {
    index(intact, codec(), model("banana", "bandana"));
    for (String extension : EXTENSIONS) {
      byte[] bytes = read(extension);
      for (int length = 0; length < bytes.length; length++) {
        Directory damaged = copyWith(extension, Arrays.copyOf(bytes, length));
        expectThrowsAnyOf(
            List.of(CorruptIndexException.class, EOFException.class),
            () -> DirectoryReader.open(damaged).close());
      }
    }
  }

  public void testAFileFromAnotherIndexIsReportedOnOpening() throws IOException {
    index(intact, codec(), model("banana"));
    Directory twin = indexInTrees(model("banana")).directory();
    for (String extension : EXTENSIONS) {
      Directory mixed = copyWith(extension, read(twin, extension));
      expectThrows(CorruptIndexException.class, () -> DirectoryReader.open(mixed).close());
    }
  }

  public void testCheckIndexFindsAFlippedByte() throws IOException {
    index(intact, codec(), model(Texts.LOGS, 0, 200));
    byte[] bytes = read(".ifd");
    try (CheckIndex whole = new CheckIndex(intact);
        CheckIndex damaged =
            new CheckIndex(copyWith(".ifd", flip(bytes, random().nextInt(bytes.length))))) {
      assertTrue(whole.checkIndex().clean);
      assertFalse(damaged.checkIndex().clean);
    }
  }

  public void testAMergeNeverPutsDamageUnderAFreshChecksum() throws IOException {
    index(intact, codec(), model(Texts.LOGS, 0, 1500));
    byte[] bytes = read(".ifd");
    for (int i = 0; i < 12; i++) {
      // The tree is copied under the small budget, and rebuilt under the large one.
      SubstringCodec.setMemoryBudget(i % 2 == 0 ? SMALLEST_BUDGET : 64 << 20);
      Directory damaged = copyWith(".ifd", flip(bytes, 100 + random().nextInt(bytes.length - 200)));
      boolean intoAnother = i % 4 < 2;
      Directory target = intoAnother ? closing(new ByteBuffersDirectory()) : damaged;
      IndexWriter writer = new IndexWriter(target, steadyConfig());
      try (DirectoryReader source = DirectoryReader.open(damaged)) {
        addSegment(writer, Map.of(1500, List.of("more")));
        expectThrows(
            CorruptIndexException.class,
            () -> {
              if (intoAnother) {
                writer.addIndexes((CodecReader) getOnlyLeafReader(source));
              } else {
                writer.forceMerge(1);
              }
            });
      } finally {
        writer.rollback();
      }
    }
  }

  @Timeout(millis = 30 * 60_000)
  public void testASearchOverDamagedDataEnds() throws IOException {
    for (Texts texts : List.of(Texts.RUNS, Texts.LOGS, Texts.WIDE)) {
      Map<Integer, List<String>> model = model(texts, 0, texts == Texts.RUNS ? 20 : 600);
      DirectoryReader original = index(intact, codec(), model);
      RandomPatterns patterns = snapshot(original, model).patterns();
      byte[] bytes = read(".ifd");
      int rounds = atLeast(40);
      int roundsThatMetDamage = 0;
      for (int round = 0; round < rounds; round++) {
        byte[] noisy = bytes;
        for (int flips = 1 + random().nextInt(1 + bytes.length / 100); flips > 0; flips--) {
          noisy =
              flip(noisy, 100 + random().nextInt(bytes.length - 100 - CodecUtil.footerLength()));
        }
        try (DirectoryReader reader = DirectoryReader.open(copyWith(".ifd", noisy))) {
          boolean met = false;
          for (int i = 0; i < 20; i++) {
            met |= differs(original, reader, patterns.next().query());
          }
          roundsThatMetDamage += met ? 1 : 0;
        }
      }
      assertTrue(
          texts + ": searches met the damage in " + roundsThatMetDamage + " rounds of " + rounds,
          roundsThatMetDamage >= rounds / 2);
      IOUtils.deleteFiles(intact, List.of(intact.listAll()));
    }
  }

  /** A wrong answer, a report of damage or one of Lucene's assertions will do, and nothing else. */
  private static boolean differs(IndexReader original, IndexReader damaged, Query query)
      throws IOException {
    List<Integer> expected = hits(uncached(original), query);
    try {
      return !expected.equals(hits(uncached(damaged), query))
          || expected.size() != uncached(damaged).count(query);
    } catch (CorruptIndexException | EOFException e) {
      return true;
    } catch (AssertionError e) {
      if (!e.getStackTrace()[0].getClassName().startsWith("org.apache.lucene.")) {
        throw e;
      }
      return true;
    }
  }

  public void testAnUnknownVersionIsRefusedWithWhatToDo() throws IOException {
    index(intact, codec(), model("banana"));
    byte[] bytes = read(".ifm");
    ByteBuffer file = ByteBuffer.wrap(bytes);
    // The version follows the magic number and the name, which starts with its length.
    file.putInt(Integer.BYTES + 1 + bytes[Integer.BYTES], 99);
    Directory future = copyWith(".ifm", withRightChecksum(bytes));
    String message =
        expectThrows(IndexFormatTooNewException.class, () -> DirectoryReader.open(future))
            .getMessage();
    assertTrue(message, message.contains("99") && message.matches("(?is).*(upgrade|reindex).*"));
  }

  public void testCheckIndexFindsATreeThatDisagreesWithItsText() throws IOException {
    // Every line has a bar, so the sample is sure to meet one.
    index(intact, codec(), model("||||||||a", "b||||||||", "|||c||||"));
    byte[] bytes = read(".ifd");
    String text = new String(bytes, ISO_8859_1);
    Arrays.fill(bytes, text.indexOf("||||||||a"), text.indexOf("||||||||a") + 8, (byte) '-');
    Directory wrong = copyWith(".ifd", withRightChecksum(bytes));
    String message =
        expectThrows(CorruptIndexException.class, () -> openAndCheck(wrong)).getMessage();
    assertTrue(message, message.contains("of documents 0 to 2 disagrees with their text"));
    try (CheckIndex checker = new CheckIndex(wrong)) {
      assertFalse(checker.checkIndex().clean);
    }
  }

  public void testTheCheckFindsTreesThatWereWrittenWrongly() throws IOException {
    DirectoryReader reader = index(intact, codec(), model(Texts.LOGS, 0, 2000));
    Block block = blocks(reader).getFirst();
    TreeHeader tree = block.body().tree();
    byte[] bytes = read(".ifd");
    int start = (int) (block.start() + block.body().treeOffset());
    // The text and the filter stay as they are.
    for (int at = tree.terminatorTable(); at < tree.root(); at += 7) {
      bytes[start + at] ^= 4;
    }
    Directory wrong = copyWith(".ifd", withRightChecksum(bytes));
    expectThrows(CorruptIndexException.class, () -> openAndCheck(wrong));
  }

  private static byte[] withRightChecksum(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, bytes.length - Long.BYTES);
    ByteBuffer.wrap(bytes).putLong(bytes.length - Long.BYTES, checksum.getValue());
    return bytes;
  }

  private static void openAndCheck(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      getOnlyLeafReader(reader).checkIntegrity();
    }
  }

  private static byte[] flip(byte[] bytes, int index) {
    byte[] flipped = bytes.clone();
    flipped[index] ^= (byte) (random().nextBoolean() ? 1 << random().nextInt(8) : 0xFF);
    return flipped;
  }

  private byte[] read(String extension) throws IOException {
    return read(intact, extension);
  }

  private static byte[] read(Directory directory, String extension) throws IOException {
    try (IndexInput in = directory.openInput(file(directory, extension), IOContext.READONCE)) {
      byte[] bytes = new byte[(int) in.length()];
      in.readBytes(bytes, 0, bytes.length);
      return bytes;
    }
  }

  /** Returns a copy of the intact index with other content in one file. */
  private Directory copyWith(String extension, byte[] content) throws IOException {
    Directory copy = new ByteBuffersDirectory();
    for (String name : intact.listAll()) {
      if (name.endsWith(extension)) {
        try (IndexOutput out = copy.createOutput(name, IOContext.DEFAULT)) {
          out.writeBytes(content, content.length);
        }
      } else {
        copy.copyFrom(intact, name, name, IOContext.DEFAULT);
      }
    }
    return copy;
  }
}
