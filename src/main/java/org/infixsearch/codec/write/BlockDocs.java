package org.infixsearch.codec.write;

import java.io.IOException;
import org.apache.lucene.store.DataOutput;
import org.infixsearch.codec.block.Block;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BitStream;

/**
 * The documents of a block that is being written. As long as they are consecutive, none is listed.
 */
final class BlockDocs {
  private final IntList offsets = new IntList(0);
  private int first;
  private int last;
  private int count;

  void add(int doc) {
    first = count == 0 ? doc : first;
    if (doc - first != count) {
      while (offsets.size() < count) {
        offsets.add(offsets.size());
      }
      offsets.add(doc - first);
    }
    last = doc;
    count++;
  }

  int count() {
    return count;
  }

  /** Returns the block that has these documents, and writes them unless it is dense. */
  Block finish(long start, Block.Body body, DataOutput out) throws IOException {
    assert count == body.entries();
    Block block = new Block(first, last, start, body);
    if (!block.isDense()) {
      BitStream packed = new BitStream();
      for (int entry = 0; entry < count; entry++) {
        packed.write(offsets.get(entry), block.docWidth());
      }
      packed.align();
      packed.writeTo(out);
      out.writeBytes(new byte[Block.PADDING], Block.PADDING);
    }
    return block;
  }
}
