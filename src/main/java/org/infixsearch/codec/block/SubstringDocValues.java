package org.infixsearch.codec.block;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.shapes.ShapeReader;
import org.infixsearch.text.Scratch;
import org.infixsearch.tree.format.GramFilter;
import org.infixsearch.tree.reader.DiskWaits;
import org.jspecify.annotations.Nullable;

/**
 * The values of one field in one segment. To Lucene they are binary doc values; a query that finds
 * this class in their place can also reach the blocks and their trees.
 *
 * @lucene.internal
 */
public final class SubstringDocValues extends BinaryDocValues {
  /** A block that passes this many tests of its filter is likely to pass them all. */
  private static final int FIRST_TESTS = 3;

  private final DiskWaits waits = new DiskWaits();
  private final DataFile data;
  private @Nullable RandomAccessInput input;
  private final List<Block> blocks;
  private final FieldBlocks field;
  private final Scratch scratch = new Scratch();

  private boolean hasTestedFilter;
  private int doc = -1;
  private int index = -1;
  private @Nullable BlockReader current;
  private int entry;

  public SubstringDocValues(DataFile data, FieldBlocks field) {
    this.data = data;

    this.field = field;
    blocks = field.blocks();
  }

  private RandomAccessInput in() throws IOException {
    if (input == null) {
      input = data.newInput();
    }
    return input;
  }

  /** Returns the blocks, in the order of their documents. */
  public List<Block> blocks() {
    return blocks;
  }

  /** Tells whether every block has a tree. */
  public boolean allInTrees() {
    return field.allInTrees();
  }

  /** Returns the mean length of a document's framed values. */
  public long meanLength() {
    return field.textLength() / Math.max(1, field.docCount());
  }

  /** Returns the greatest length of a document's framed values. */
  public int maxLength() {
    return field.longestEntry();
  }

  /** Returns the index of the first of these grams that a block is sure to lack, or -1. */
  public int firstMissing(int block, int[] grams) throws IOException {
    long start = hasTestedFilter ? 0 : waits.start();
    hasTestedFilter = true;
    GramFilter filter = field.filters().get(block);
    int first = Math.min(FIRST_TESTS, grams.length);
    int missing = filter.firstMissing(in(), grams, 0, first);
    waits.stop(start);
    if (missing >= 0 || first == grams.length) {
      return missing;
    }
    if (waits.noticed()) {
      filter.prefetch(in(), grams, first, grams.length);
    }
    return filter.firstMissing(in(), grams, first, grams.length);
  }

  /** Tells whether the reads through these values have been so slow that prefetching pays. */
  public boolean waitsForDisk() {
    return waits.noticed();
  }

  /** Asks the disk for what {@link #firstMissing} reads first. */
  public void prefetchFilter(int block, int[] grams) throws IOException {
    field.filters().get(block).prefetch(in(), grams, 0, Math.min(FIRST_TESTS, grams.length));
  }

  /** Returns the tables that ranking keeps, by block, while the segment is open. */
  public Map<Integer, byte[]> shortestLengths() {
    return field.shortestLengths();
  }

  /** Opens a block. */
  public BlockReader open(int block) throws IOException {
    return new BlockReader(in(), blocks.get(block), scratch, waits);
  }

  /**
   * Returns the first block, from {@code low} on, that does not end before {@code target}, or the
   * number of blocks if there is none.
   */
  public int blockFrom(int low, int target) {
    int from = low;
    int to = blocks.size();
    while (from < to && blocks.get(from).lastDoc() < target) {
      int middle = (from + to) >>> 1;
      if (blocks.get(middle).lastDoc() < target) {
        from = middle + 1;
      } else {
        from++;
        to = middle;
      }
    }
    return from;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    doc = seek(target);
    return doc;
  }

  @Override
  public boolean advanceExact(int target) throws IOException {
    doc = target;
    return seek(target) == target;
  }

  /** Moves to the first entry whose document is at least {@code target}, and returns that. */
  private int seek(int target) throws IOException {
    while (true) {
      if (current != null) {
        entry = current.entryFrom(entry, target);
        if (entry < current.block().entries()) {
          return current.doc(entry);
        }
      }
      index = blockFrom(Math.min(index + 1, blocks.size()), target);
      if (index == blocks.size()) {
        current = null;
        return NO_MORE_DOCS;
      }
      current = open(index);
      entry = 0;
    }
  }

  @Override
  public BytesRef binaryValue() throws IOException {
    return current().text(entry);
  }

  /** Returns the length of {@link #binaryValue} without decompressing it. */
  public int valueLength() throws IOException {
    return current().textLength(entry);
  }

  /** Returns the current document's shape within its block, or {@link ShapeReader#NO_SHAPE}. */
  public int shape() throws IOException {
    ShapeReader shapes = current().shapes();
    return shapes == null ? ShapeReader.NO_SHAPE : shapes.shapeOf(entry);
  }

  /** Tells whether the current document is in a block that has a tree. */
  public boolean isInTree() {
    return block().body().tree() != null;
  }

  /** Returns the block of the current document. */
  public Block block() {
    return current().block();
  }

  private BlockReader current() {
    if (current == null) {
      throw new IllegalStateException("not on a document: " + doc);
    }
    return current;
  }

  public void copyBody(Block block, DataOutput out) throws IOException {
    data.copy(block.start(), block.body().length(), out);
  }

  @Override
  public long cost() {
    return field.docCount();
  }
}
