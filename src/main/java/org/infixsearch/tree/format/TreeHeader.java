package org.infixsearch.tree.format;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.infixsearch.text.BitStream;

/**
 * What a reader must know of a frozen tree beside its bytes.
 *
 * @param version the format version in which the tree was written
 * @param entries how many entries the tree holds, repeats included
 * @param textLength the length of the text it was built on, repeats not included
 * @param offsetWidth the bits in an offset within an entry
 * @param singleValued whether no entry has several values; only then do nodes store their {@link
 *     OffsetBounds}, which says nothing of values
 * @param repeated how many originals have repeats
 * @param terminatorTable where the table of terminator leaves starts; version 1 has none
 * @param root where the root node starts
 * @param filterLength the length of the {@link GramFilter}, which comes last
 * @param length the length of the tree in bytes
 * @lucene.internal
 */
public record TreeHeader(
    int version,
    int entries,
    int textLength,
    int offsetWidth,
    boolean singleValued,
    int repeated,
    int terminatorTable,
    int root,
    int filterLength,
    int length) {

  /**
   * The first format version. Its small nodes have edges, and every node lists its own terminator
   * leaves.
   */
  public static final int VERSION_START = 1;

  /**
   * The version in which small subtrees became lists, and terminator leaves became ranges of one
   * table.
   */
  public static final int VERSION_LISTS = 2;

  /** The version in which blocks got shapes. */
  public static final int VERSION_SHAPES = 3;

  /** The version that is written. */
  public static final int VERSION_CURRENT = VERSION_SHAPES;

  /** Reads what {@link #write} wrote for a tree of this version. */
  public static TreeHeader read(DataInput in, int version) throws IOException {
    return new TreeHeader(
        version,
        in.readVInt(),
        in.readVInt(),
        in.readByte(),
        in.readByte() != 0,
        in.readVInt(),
        version >= VERSION_LISTS ? in.readVInt() : 0,
        in.readVInt(),
        in.readVInt(),
        in.readVInt());
  }

  /** Writes the components in order, less the version. */
  public void write(DataOutput out) throws IOException {
    out.writeVInt(entries);
    out.writeVInt(textLength);
    out.writeByte((byte) offsetWidth);
    out.writeByte((byte) (singleValued ? 1 : 0));
    out.writeVInt(repeated);
    if (version >= VERSION_LISTS) {
      out.writeVInt(terminatorTable);
    }
    out.writeVInt(root);
    out.writeVInt(filterLength);
    out.writeVInt(length);
  }

  /**
   * Tells whether this header could be that of a block with the given entry count and text length.
   */
  public boolean isPossibleFor(int blockEntries, long blockLength) {
    return entries == blockEntries
        && isWithin(textLength, blockLength + entries) // Each may have been given a terminator.
        && isWithin(offsetWidth, BitStream.width(NodeLayout.MAX_LENGTH))
        && isWithin(repeated, entries / 2)
        && isWithin(filterLength, length)
        && isWithin(root, length - filterLength - 1L)
        && isWithin(terminatorTable, root);
  }

  private static boolean isWithin(long number, long most) {
    return number >= 0 && number <= most;
  }

  /** Returns the filter of the tree that starts at {@code base}. */
  public GramFilter filter(long base) {
    return new GramFilter(base + length - filterLength, filterLength);
  }

  /** Returns the bits in the number of an entry, or in a count less one. */
  public static int entryWidth(int entries) {
    return BitStream.width(entries - 1);
  }
}
