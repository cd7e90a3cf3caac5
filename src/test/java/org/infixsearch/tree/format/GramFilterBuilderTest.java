package org.infixsearch.tree.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Grams;

public class GramFilterBuilderTest extends LuceneTestCase {
  /** Entries are edits of one template, so that the builder has seen most of their words. */
  public void testHasEveryGramOfEveryEntry() throws IOException {
    for (int round = 0; round < 200; round++) {
      byte[] template = new byte[random().nextInt(100)];
      if (random().nextBoolean()) {
        random().nextBytes(template);
      }
      GramFilterBuilder builder = new GramFilterBuilder(1 << 16);
      List<byte[]> entries = new ArrayList<>();
      for (int i = random().nextInt(20); i >= 0; i--) {
        byte[] entry = template.clone();
        for (int edits = random().nextInt(3); edits > 0 && entry.length > 0; edits--) {
          entry[random().nextInt(entry.length)] = (byte) random().nextInt();
        }
        entries.add(entry);
        builder.add(newBytesRef(entry));
      }
      BitStream stream = new BitStream();
      GramFilter filter = new GramFilter(0, builder.writeTo(stream));
      ByteBuffersDataOutput out = new ByteBuffersDataOutput();
      stream.writeTo(out);
      for (byte[] entry : entries) {
        int[] grams = allGrams(entry);
        assertEquals(
            new BytesRef(entry).toString(),
            -1,
            filter.firstMissing(out.toDataInput(), grams, 0, grams.length));
      }
    }
  }

  private static int[] allGrams(byte[] entry) {
    IntList grams = new IntList();
    for (int at = 0; at + Grams.SHORT <= entry.length; at++) {
      grams.add(Grams.hashShort(entry, at));
      if (at + Grams.LONG <= entry.length) {
        grams.add(Grams.hashLong(entry, at));
      }
    }
    return grams.toArray();
  }
}
