package org.infixsearch.tree.format;

import java.io.IOException;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.text.BitStream;

public class PackedSetTest extends LuceneTestCase {
  public void testAddsJustWhatWasWrittenWhateverFollowsIt() throws IOException {
    Random random = new Random(random().nextLong());
    for (int round = atLeast(500); round > 0; round--) {
      int length =
          random.nextBoolean()
              ? TestUtil.nextInt(random, 1, 20_000)
              : (Long.SIZE << random.nextInt(8)) + TestUtil.nextInt(random, -1, 1);
      FixedBitSet stored = bursts(random, length);
      BitStream bits = new BitStream();
      PackedSet.write(stored, bits);
      assertEquals(bits.length(), PackedSet.length(stored));

      ByteBuffersDataOutput out = new ByteBuffersDataOutput();
      out.writeByte((byte) random.nextInt());
      bits.writeTo(out);
      out.writeLong(random.nextLong());
      FixedBitSet target = bursts(random, length);
      stored.or(target);
      PackedSet.addTo(target, out.toDataInput(), 1);
      assertEquals(stored, target);
    }
  }

  public void testEmptyAndFullRunsTakeLittleRoom() {
    FixedBitSet set = new FixedBitSet(64_000);
    assertEquals(125, PackedSet.length(set));
    set.set(0, set.length());
    assertEquals(125 + 1000, PackedSet.length(set));
  }

  private static FixedBitSet bursts(Random random, int length) {
    FixedBitSet set = new FixedBitSet(length);
    int longestGap = 1 << random.nextInt(14);
    int longestBurst = 1 << random.nextInt(10);
    for (int at = random.nextInt(longestGap); at < length; at += random.nextInt(longestGap + 1)) {
      int end = Math.min(length, at + 1 + random.nextInt(longestBurst));
      set.set(at, end);
      at = end;
    }
    return set;
  }
}
