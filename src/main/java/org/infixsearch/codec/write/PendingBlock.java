package org.infixsearch.codec.write;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.block.Block;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Framing;
import org.infixsearch.tree.format.TreeHeader;
import org.jspecify.annotations.Nullable;

/**
 * A block on the heap, in small pages. It is written only after its workspace has been given back,
 * so no builder ever waits for the disk, or for a merge that Lucene has paused.
 */
final class PendingBlock {
  final BitStream text = new BitStream();

  /** The tree, or the filter that stands in its place. */
  final BitStream index = new BitStream();

  final BitStream shapes = new BitStream();

  private final BlockDocs docs = new BlockDocs();
  private final BatchSize size = new BatchSize();
  private long valueLength;
  private Block.@Nullable Body body;

  void add(int doc, BytesRef value) {
    docs.add(doc);
    size.add(value.length);
    valueLength += Framing.unframedLength(value);
  }

  BatchSize size() {
    return size;
  }

  /** Completes the block, once its text, index and shapes are written. */
  void describe(int storedLength, @Nullable TreeHeader tree, long buildHeapBytes) {

    body =
        new Block.Body(
            TreeHeader.VERSION_CURRENT,
            size.docs(),
            size.length(),
            valueLength,
            size.longest(),
            storedLength,
            buildHeapBytes,
            tree,
            tree == null ? index.length() : 0,
            shapes.length());
  }

  Block writeTo(IndexOutput data) throws IOException {
    Block.Body described = Objects.requireNonNull(body, "the block is not complete");
    long start = data.getFilePointer();
    text.writeTo(data);
    index.writeTo(data);
    shapes.writeTo(data);
    data.writeBytes(new byte[Block.PADDING], Block.PADDING);
    assert data.getFilePointer() == start + described.length();
    return docs.finish(start, described, data);
  }
}
