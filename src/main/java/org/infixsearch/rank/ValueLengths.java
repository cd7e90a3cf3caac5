package org.infixsearch.rank;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.BlockReader;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.text.Framing;
import org.infixsearch.tree.format.TreeHeader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a segment's values in order, or only their lengths. A length is stored in front of each
 * document's compressed text, and is that of its value in a block where no document has several.
 *
 * <p>So that a search for short values can pass over most lengths too, a table on the heap has a
 * byte for each group of a block's entries: the length of the shortest.
 */
final class ValueLengths {
  /** The length of a document that has to be read to know it. */
  static final int UNKNOWN = -1;

  /** A block's table is made once a search has rejected this share of the block. */
  private static final int TABLE_IF_ONE_IN = 64;

  private static final int GROUP_SIZE = 16;

  /** In the table, this stands for its own length or more. */
  private static final int LONG = 0xFF;

  private final BinaryDocValues values;
  private int block = -1;
  private int firstDocInBlock;
  private int lastDocInBlock = -1;

  /** Null unless the current block's lengths are known. */
  private @Nullable BlockReader reader;

  private boolean inTree;
  private int entry;
  private int skipsUntilTable;

  /** The groups before this one are too long, or behind the current document. */
  private int group;

  /** The length for which that holds. */
  private int groupMaxLength;

  private byte @Nullable [] shortest;

  ValueLengths(BinaryDocValues values) {
    this.values = values;
  }

  /** Returns the index of the current document's block. */
  int block() {
    return block;
  }

  /** Returns the share of that block's documents that are not after {@code doc}. */
  double shareOfBlockUpTo(int doc) {
    return (doc - firstDocInBlock + 1.0) / (lastDocInBlock - firstDocInBlock + 1.0);
  }

  /** Tells whether that block has a tree. */
  boolean isInTree() {
    return inTree;
  }

  /** Moves to a document that has values, and returns its length or {@link #UNKNOWN}. */
  int moveTo(int doc) throws IOException {
    if (doc > lastDocInBlock) {
      enterBlockOf(doc);
    }
    if (reader == null) {
      return UNKNOWN;
    }
    entry = reader.entryFrom(entry, doc);
    return Math.max(0, reader.textLength(entry) - Framing.OVERHEAD);
  }

  private void enterBlockOf(int doc) throws IOException {
    if (values instanceof SubstringDocValues ours) {
      block = ours.blockFrom(block + 1, doc);
      Block entered = ours.blocks().get(block);
      firstDocInBlock = entered.firstDoc();
      lastDocInBlock = entered.lastDoc();
      TreeHeader tree = entered.body().tree();
      inTree = tree != null;
      reader = tree != null && tree.singleValued() ? ours.open(block) : null;
      entry = 0;
      group = 0;
      skipsUntilTable = entered.entries() / TABLE_IF_ONE_IN;
      shortest = ours.shortestLengths().get(block);
    } else {
      lastDocInBlock = Integer.MAX_VALUE;
    }
  }

  /** Returns the framed values of {@code doc}, which is the current document. */
  BytesRef read(int doc) throws IOException {
    if (reader != null) {
      return reader.text(entry);
    }
    return values.advanceExact(doc) ? values.binaryValue() : new BytesRef();
  }

  /**
   * Returns a document after {@code doc}, which is the current one, such that all in between are
   * longer than {@code maxLength}.
   */
  int skipLonger(int doc, int maxLength) throws IOException {
    if (reader == null) {
      return doc + 1;
    }
    if (shortest == null) {
      if (skipsUntilTable-- > 0) {
        return doc + 1;
      }
      shortest = shortestLengths(reader);
      ((SubstringDocValues) values).shortestLengths().put(block, shortest);
    }
    group = Math.max(maxLength <= groupMaxLength ? group : 0, (entry + 1) / GROUP_SIZE);
    groupMaxLength = maxLength;
    while (group < shortest.length && (shortest[group] & LONG) - Framing.OVERHEAD > maxLength) {
      group++;
    }
    int next = Math.max(entry + 1, group * GROUP_SIZE);
    // In a damaged index, documents may be out of order.
    return Math.max(
        doc + 1, next < reader.block().entries() ? reader.doc(next) : lastDocInBlock + 1);
  }

  private static byte[] shortestLengths(BlockReader reader) throws IOException {
    int entries = reader.block().entries();
    byte[] table = new byte[Math.ceilDiv(entries, GROUP_SIZE)];
    Arrays.fill(table, (byte) LONG);
    for (int entry = 0; entry < entries; entry++) {
      int group = entry / GROUP_SIZE;
      table[group] = (byte) Math.min(table[group] & LONG, reader.textLength(entry));
    }
    return table;
  }
}
