package org.infixsearch;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.infixsearch.codec.block.Block;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.codec.write.TreePolicy;
import org.infixsearch.text.Framing;
import org.infixsearch.tree.format.TreeHeader;

/**
 * How a {@link SubstringField} is stored. Like the sizes of files, the figures are for those who
 * run the index: deleted documents count until a merge removes them, and so do those that a reader
 * hides.
 *
 * <pre>{@code
 * SubstringStats stats = SubstringStats.of(reader, "message");
 * if (stats.documentsScanned() > 0) {
 *   System.err.println("some documents have no tree: does the writer use SubstringCodec?");
 * }
 * }</pre>
 */
public final class SubstringStats {
  private int trees;
  private long documentsInTrees;
  private long documentsScanned;
  private long documentsWithoutCodec;
  private long documentsTooLong;
  private long textBytes;
  private long storedTextBytes;
  private long treeBytes;

  private SubstringStats() {}

  /**
   * Adds up the figures of all segments. It takes next to no time, except on segments written
   * without {@link SubstringCodec}, whose values it has to read.
   *
   * @throws IllegalStateException if the field was indexed as something else
   */
  public static SubstringStats of(IndexReader reader, String field) throws IOException {
    return of(reader, field, true);
  }

  /**
   * Adds up the figures as {@link #of} does, but reads no text. So the bytes of {@link
   * #documentsWithoutCodec} are left out.
   *
   * @throws IllegalStateException if the field was indexed as something else
   */
  public static SubstringStats withoutReading(IndexReader reader, String field) throws IOException {
    return of(reader, field, false);
  }

  private static SubstringStats of(IndexReader reader, String field, boolean mayRead)
      throws IOException {
    SubstringStats stats = new SubstringStats();
    for (LeafReaderContext leaf : reader.leaves()) {
      BinaryDocValues values = FieldMark.values(leaf, field);
      if (values instanceof SubstringDocValues ours) {
        ours.blocks().forEach(block -> stats.add(block.body()));
      } else if (values != null) {
        stats.add(values, mayRead);
      }
    }
    return stats;
  }

  private void add(Block.Body block) {
    TreeHeader tree = block.tree();
    if (tree == null) {
      documentsScanned += block.entries();
      documentsTooLong += TreePolicy.isTooLong(block, SubstringCodec.getMemoryBudget()) ? 1 : 0;
      treeBytes += block.filterLength();
    } else {
      trees++;
      documentsInTrees += block.entries();
      treeBytes += (long) tree.length() + block.shapesLength();
    }
    textBytes += block.valueLength();
    storedTextBytes += block.treeOffset();
  }

  private void add(BinaryDocValues values, boolean mayRead) throws IOException {
    while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      documentsScanned++;
      documentsWithoutCodec++;
      if (mayRead) {
        textBytes += Framing.unframedLength(values.binaryValue());
        storedTextBytes += values.binaryValue().length;
      }
    }
  }

  /** Returns the number of suffix trees. A query makes one descent in each. */
  public int trees() {
    return trees;
  }

  /** Returns how many documents are found through a tree. */
  public long documentsInTrees() {
    return documentsInTrees;
  }

  /**
   * Returns how many documents have no tree, so that a query reads them unless a filter rules them
   * out. Those that the next two methods do not count are waiting for a merge to build theirs.
   */
  public long documentsScanned() {
    return documentsScanned;
  }

  /** Returns how many of the scanned documents were written without {@link SubstringCodec}. */
  public long documentsWithoutCodec() {
    return documentsWithoutCodec;
  }

  /** Returns how many of the scanned documents are too long for a tree in the memory budget. */
  public long documentsTooLong() {
    return documentsTooLong;
  }

  /** Returns the total length of the values, in bytes of UTF-8. */
  public long textBytes() {
    return textBytes;
  }

  /** Returns the bytes that the values take on disk. */
  public long storedTextBytes() {
    return storedTextBytes;
  }

  /** Returns the bytes that the trees, the filters and the shapes of lines take on disk. */
  public long treeBytes() {
    return treeBytes;
  }

  @Override
  public String toString() {
    return ("SubstringStats[trees=%s, documentsInTrees=%s, documentsScanned=%s, textBytes=%s,"
            + " storedTextBytes=%s, treeBytes=%s]")
        .formatted(
            trees, documentsInTrees, documentsScanned, textBytes, storedTextBytes, treeBytes);
  }
}
