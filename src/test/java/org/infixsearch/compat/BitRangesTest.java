package org.infixsearch.compat;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.FixedBitSet;

public class BitRangesTest extends LuceneTestCase {
  private static BitSet randomBits(int length) {
    BitSet bits = new BitSet();
    int oneClearIn = 1 << random().nextInt(9);
    IntStream.range(0, length).forEach(bit -> bits.set(bit, random().nextInt(oneClearIn) > 0));
    return bits;
  }

  private static FixedBitSet fixed(BitSet bits, int length) {
    FixedBitSet copy = new FixedBitSet(length);
    bits.stream().forEach(copy::set);
    return copy;
  }

  public void testAgreesWithTheJdk() {
    for (int round = 0; round < 5000; round++) {
      int length =
          random().nextBoolean() ? 64 * (1 + random().nextInt(4)) : 1 + random().nextInt(300);
      BitSet bits = randomBits(length);
      FixedBitSet ours = fixed(bits, length);
      int from = random().nextInt(length);
      int count = 1 + random().nextInt(length - from);
      BitSet range = bits.get(from, from + count);
      assertEquals(range.cardinality(), BitRanges.cardinality(ours, from, from + count));
      assertEquals(bits.nextClearBit(from), BitRanges.runEnd(ours, from));

      int to = random().nextInt(130);
      BitSet union = randomBits(to + count);
      FixedBitSet target = fixed(union, to + count);
      BitRanges.or(ours, from, target, to, count);
      range.stream().forEach(bit -> union.set(to + bit));
      assertEquals(union, BitSet.valueOf(target.getBits()));

      BitSet hits = randomBits(count);
      FixedBitSet live = fixed(hits, count);
      BitRanges.clearDeleted(live, from, random().nextBoolean() ? ours : ours.asReadOnlyBits());
      hits.and(range);
      assertEquals(hits, BitSet.valueOf(live.getBits()));
    }
  }
}
