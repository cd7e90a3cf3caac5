package org.infixsearch.codec.block;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.shapes.ShapeReader;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Scratch;
import org.infixsearch.tree.format.TreeHeader;
import org.infixsearch.tree.reader.DiskWaits;
import org.infixsearch.tree.reader.FrozenTree;
import org.jspecify.annotations.Nullable;

/**
 * Reads one block: its tree, the text of its entries, and their documents. For use by one thread.
 *
 * @lucene.internal
 */
public final class BlockReader {
  private final RandomAccessInput in;
  private final DiskWaits waits;
  private final Block block;
  private final TextReader text;
  private final Scratch scratch;
  private final boolean dense;
  private final long docs;
  private @Nullable ShapeReader shapes;

  BlockReader(RandomAccessInput in, Block block, Scratch scratch, DiskWaits waits) {
    this.in = in;
    this.waits = waits;
    this.block = block;
    text = new TextReader(in, block, scratch, waits);
    this.scratch = scratch;
    dense = block.isDense();
    docs = dense ? 0 : block.start() + block.body().length();
  }

  /** Returns the block's description. */
  public Block block() {
    return block;
  }

  /** Opens the block's tree, or returns null if it has none. */
  public @Nullable FrozenTree openTree() {
    TreeHeader header = block.body().tree();
    return header == null
        ? null
        : new FrozenTree(in, block.start() + block.body().treeOffset(), header, text, waits);
  }

  /** Returns the shapes of the block's entries, or null if it has none. */
  public @Nullable ShapeReader shapes() throws IOException {
    int length = block.body().shapesLength();
    if (shapes == null && length > 0) {
      long start = block.start() + block.body().shapesOffset();
      if (waits.noticed()) {
        DataFile.prefetch(in, start, length);
      }
      shapes = new ShapeReader(in, start, length, block.entries(), scratch);
    }
    return shapes;
  }

  /** Tells whether the block's text is sure to lack one of these grams. */
  public boolean lacksAny(int[] grams) throws IOException {
    return block.filter().firstMissing(in, grams, 0, grams.length) >= 0;
  }

  /** Returns an entry's framed values, valid until any block of the field is read again. */
  public BytesRef text(int entry) throws IOException {
    return text.read(entry);
  }

  /** Returns how much text has been decoded so far, by the tree or otherwise. */
  public long bytesRead() {
    return text.bytesRead();
  }

  /** Returns the length of {@link #text(int)} without decoding it. */
  public int textLength(int entry) throws IOException {
    return text.open(entry);
  }

  /** Returns the document of an entry. */
  public int doc(int entry) throws IOException {
    if (dense) {
      return block.firstDoc() + entry;
    }
    int width = block.docWidth();
    long doc = block.firstDoc() + BitStream.read(in, docs, (long) entry * width, width);
    if (doc > block.lastDoc()) {
      throw new CorruptIndexException("document " + doc + " is outside " + block, in.toString());
    }
    return (int) doc;
  }

  /** Returns the document of an entry that is not before the {@link #entryFrom} of a target. */
  public int docFrom(int entry, int target) throws IOException {
    int doc = doc(entry);
    if (!dense && doc < target) {
      throw new CorruptIndexException("documents are out of order in " + block, in.toString());
    }
    return doc;
  }

  /**
   * Returns the first entry, from {@code low} on, whose document is at least {@code target}, or the
   * number of entries if there is none.
   */
  public int entryFrom(int low, int target) throws IOException {
    if (dense) {
      return Math.clamp((long) target - block.firstDoc(), low, block.entries());
    }
    // Targets mostly lie just ahead, so gallop before bisecting.
    int from = low;
    int to = low;
    for (int stride = 1; to < block.entries() && doc(to) < target; stride *= 2) {
      from = to + 1;
      to = Math.min(to + stride, block.entries());
    }
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (doc(middle) < target) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }
}
