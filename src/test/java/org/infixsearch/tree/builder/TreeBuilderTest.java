package org.infixsearch.tree.builder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Framing;

/** Whatever the text, a builder keeps to its memory, and a refused entry leaves no trace. */
public class TreeBuilderTest extends LuceneTestCase {
  private static final int MEMORY = 4 << 20;

  public void testTextThatSharesLittleStaysWithinTheMemory() throws IOException {
    for (int alphabet : new int[] {2, 4, 16, 64, 250}) {
      TreeBuilder builder = new TreeBuilder(MEMORY);
      List<BytesRef> taken = fill(builder, () -> randomEntry(alphabet, 1 + random().nextInt(300)));
      assertTrue(taken.size() > 100);
      frozen(builder);
      assertTrue(builder.heapBytes() + " bytes", builder.heapBytes() <= MEMORY);
    }
  }

  public void testALongEntryIsTakenOnlyIfItsTreeFits() throws IOException {
    int length = MEMORY / 30;
    TreeBuilder builder = new TreeBuilder(MEMORY);
    for (BytesRef entry :
        List.of(
            randomEntry(1, length),
            randomEntry(2, length),
            randomEntry(250, MEMORY / 5),
            Framing.frame(Collections.nCopies(length, "")))) {
      builder.start(entry.length, entry.length);
      assertEquals(TreeBuilder.NO_ROOM, builder.add(entry));
      assertTrue(builder.heapBytes() + " bytes", builder.heapBytes() <= MEMORY);
    }
    BytesRef fitting = randomEntry(250, length);
    // Like a log, it mostly repeats itself.
    for (int at = length / 10; at < length; at++) {
      fitting.bytes[at] = fitting.bytes[at - length / 10];
    }
    builder.start(fitting.length, fitting.length);
    assertEquals(0, builder.add(fitting));
    assertArrayEquals(frozen(build(MEMORY, List.of(fitting))), frozen(builder));
  }

  public void testTheWorstMemoryIsEnoughForAnyEntry() throws IOException {
    for (int alphabet : new int[] {1, 2, 3, 5, 250}) {
      BytesRef entry = randomEntry(alphabet, 1000 + random().nextInt(20_000));
      long memory = TreeBuilder.worstMemory(entry.length);
      TreeBuilder builder = build(memory, List.of(entry));
      frozen(builder);
      assertTrue(builder.heapBytes() <= memory && memory <= 175L * entry.length);
    }
  }

  public void testAnEntryThatUnsharesManyWideNodesIsRefusedWithoutATrace() throws IOException {
    // Each word is followed by many different bytes, so one wide node stands for all its suffixes.
    // The last entry then has every one of those suffixes in a new place.
    List<BytesRef> entries = new ArrayList<>();
    ByteBuffersDataOutput suffixes = new ByteBuffersDataOutput();
    for (int words = 0; words < 100; words++) {
      byte[] word = randomEntry(250, 19).bytes;
      ByteBuffersDataOutput values = new ByteBuffersDataOutput();
      for (int next = 0; next < 250; next++) {
        values.writeBytes(word, 0, word.length - 1);
        values.writeBytes(new byte[] {(byte) next, Framing.END});
      }
      entries.add(new BytesRef(values.toArrayCopy()));
      for (int from = 1; from < word.length - 3; from++) {
        suffixes.writeBytes(word, from, word.length - from);
      }
    }
    BytesRef last = new BytesRef(suffixes.toArrayCopy());
    long memory = 5_500_000;
    assertEquals(entries.size(), build(memory, entries).add(randomEntry(250, last.length)));

    TreeBuilder builder = build(memory, entries);
    assertEquals(TreeBuilder.NO_ROOM, builder.add(last));
    assertArrayEquals(frozen(build(memory, entries)), frozen(builder));
    assertTrue(builder.heapBytes() <= memory);
  }

  private static TreeBuilder build(long memory, List<BytesRef> entries) {
    TreeBuilder builder = new TreeBuilder(memory);
    builder.start(memory, entries.getFirst().length);
    entries.forEach(entry -> assertNotEquals(TreeBuilder.NO_ROOM, builder.add(entry)));
    return builder;
  }

  private static List<BytesRef> fill(TreeBuilder builder, Supplier<BytesRef> entries) {
    List<BytesRef> taken = new ArrayList<>();
    BytesRef entry = entries.get();
    builder.start(MEMORY, entry.length);
    for (; builder.add(entry) != TreeBuilder.NO_ROOM; entry = entries.get()) {
      taken.add(entry);
    }
    return taken;
  }

  private static BytesRef randomEntry(int alphabet, int length) {
    byte[] bytes = new byte[length + 1];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) random().nextInt(alphabet);
    }
    bytes[length] = Framing.END;
    return new BytesRef(bytes);
  }

  private static byte[] frozen(TreeBuilder builder) throws IOException {
    BitStream bits = new BitStream();
    builder.freeze(bits);
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    bits.writeTo(out);
    return out.toArrayCopy();
  }
}
