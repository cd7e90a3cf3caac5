package org.infixsearch.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.infixsearch.SubstringFacet;
import org.infixsearch.SubstringQuery;
import org.infixsearch.SubstringValues;
import org.infixsearch.codec.block.Block;
import org.infixsearch.testing.SubstringTestCase;

/** Whatever reads a damaged index gives an answer, or an error that tells of the damage. */
public class DamagedReadsTest extends SubstringTestCase {
  private IndexImage intact;

  /** Indexes documents 0, 100, 150, 200 and 254, so that each takes a byte in the block's list. */
  private void indexSparse() throws IOException {
    Map<Integer, List<String>> model = new TreeMap<>();
    for (int doc = 0; doc < 255; doc++) {
      model.put(2 * doc, List.of());
    }
    model.putAll(
        Map.of(
            0, List.of("nab"),
            200, List.of("banana", "a=1"),
            300, List.of("nab"),
            400, List.of("cabana"),
            508, List.of("the end")));
    intact = new IndexImage(index(closing(new ByteBuffersDirectory()), codec(), model).directory());
  }

  public void testAnyByteOfTheData() throws IOException {
    damageEachByte(false);
  }

  public void testAnyByteOfTheMetadataUnderARightChecksum() throws IOException {
    damageEachByte(true);
  }

  private void damageEachByte(boolean metadata) throws IOException {
    indexSparse();
    int refused = 0;
    for (int i = 0; i < part(metadata).length(); i++) {
      for (int value : new int[] {0, 1, 0x7F, 0xFF}) {
        int at = i;
        try (DirectoryReader reader = open(metadata, bytes -> bytes.put(at, (byte) value))) {
          for (SubstringQuery query :
              List.of(
                  SubstringQuery.contains(FIELD, "na"),
                  SubstringQuery.suffix(FIELD, "a"),
                  SubstringQuery.wildcard(FIELD, "*e*d*"))) {
            query.countOccurrences(uncached(reader));
          }
          SubstringFacet.after(FIELD, "a").top(uncached(reader), new MatchAllDocsQuery(), 5);
          getOnlyLeafReader(reader).checkIntegrity();
        } catch (IOException | RuntimeException e) {
          if (!IndexFuzzer.tellsOfDamage(e)) {
            throw e;
          }
          refused++;
        }
      }
    }
    assertTrue(refused > 0);
  }

  public void testAValueThatHasLostItsTerminatorEndsWithItsEntry() throws IOException {
    indexSparse();
    DirectoryReader reader = closing(open(false, replace("end\u00ff", "end!")));
    assertEquals(List.of("the end!"), SubstringValues.read(reader, FIELD, 254));
    SubstringQuery query = SubstringQuery.wildcard(FIELD, "*e*d*");
    assertTrue(uncached(reader).explain(query, 254).isMatch());
  }

  public void testDocumentsOutOfOrderAreReported() throws IOException {
    indexSparse();
    DirectoryReader reader = closing(open(false, replace("\0d\u0096\u00c8", "\0d\u0096\1")));
    DocIdSetIterator hits =
        uncached(reader)
            .createWeight(SubstringQuery.contains(FIELD, "cab"), ScoreMode.COMPLETE, 1)
            .scorer(reader.leaves().getFirst())
            .iterator();
    expectThrows(CorruptIndexException.class, () -> hits.advance(50));
    expectThrows(CorruptIndexException.class, getOnlyLeafReader(reader)::checkIntegrity);
    IndexWriter writer = new IndexWriter(closing(new ByteBuffersDirectory()), steadyConfig());
    try {
      expectThrows(
          CorruptIndexException.class,
          () -> writer.addIndexes((CodecReader) getOnlyLeafReader(reader)));
    } finally {
      writer.rollback();
    }
  }

  public void testARootThatReadsAsAList() throws IOException {
    Directory directory = closing(new ByteBuffersDirectory());
    DirectoryReader original = index(directory, codec(), model("ab", "cd", "ef", "gh"));
    intact = new IndexImage(directory);
    Block block = blocks(original).getFirst();
    int root = (int) (block.start() + block.body().treeOffset()) + block.body().tree().root();
    byte[] listOfTheFirstThree = {8, 0};
    DirectoryReader reader = closing(open(false, bytes -> bytes.put(root, listOfTheFirstThree)));
    assertEquals(List.of(2), hits(uncached(reader), SubstringQuery.contains(FIELD, "ef")));
  }

  public void testAHugeLengthInAHeaderIsNotAllocated() throws IOException {
    indexSparse();
    for (boolean metadata : List.of(true, false)) {
      byte[] largestVInt = {-1, -1, -1, -1, 7};
      expectThrows(
          CorruptIndexException.class,
          () -> open(metadata, bytes -> bytes.put(Integer.BYTES, largestVInt)));
    }
  }

  private static Consumer<ByteBuffer> replace(String old, String with) {
    return bytes -> {
      int at = ISO_8859_1.decode(bytes.duplicate()).toString().lastIndexOf(old);
      bytes.put(at, with.getBytes(ISO_8859_1));
    };
  }

  private IndexImage.Part part(boolean metadata) {
    return intact.parts().stream()
        .filter(part -> part.isMetadata() == metadata)
        .findFirst()
        .orElseThrow();
  }

  /** Opens a copy of the index with one file damaged, and its checksum made right again. */
  private DirectoryReader open(boolean metadata, Consumer<ByteBuffer> damage) throws IOException {
    IndexImage image = new IndexImage(intact);
    damage.accept(image.bytes(part(metadata)));
    image.repairChecksum(part(metadata));
    Directory directory = image.writeTo(closing(new ByteBuffersDirectory()));
    return DirectoryReader.open(directory);
  }
}
