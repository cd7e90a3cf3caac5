package org.infixsearch.tree;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.infixsearch.text.BitStream;

/**
 * What a reader must know of a frozen tree beside its bytes.
 *
 * @param entries how many entries the tree holds, repeats included
 * @param textLength the length of the text it was built on, repeats not included
 * @param offsetWidth the bits in an offset within an entry
 * @param hasExtents whether nodes store their {@link Extent}, which says nothing of values, and so
 *     is left out if any entry has several
 * @param repeatWidth the bits in the gap from an entry to its next repeat; 0 if there are none
 * @param root where the root node starts
 * @param length the length of the tree in bytes
 * @lucene.internal
 */
public record TreeHeader(
    int entries,
    int textLength,
    int offsetWidth,
    boolean hasExtents,
    int repeatWidth,
    int root,
    int length) {

  /** Reads what {@link #write} wrote. */
  public static TreeHeader read(DataInput in) throws IOException {
    return new TreeHeader(
        in.readVInt(),
        in.readVInt(),
        in.readByte(),
        in.readByte() != 0,
        in.readByte(),
        in.readVInt(),
        in.readVInt());
  }

  /** Writes the components in order. */
  public void write(DataOutput out) throws IOException {
    out.writeVInt(entries);
    out.writeVInt(textLength);
    out.writeByte((byte) offsetWidth);
    out.writeByte((byte) (hasExtents ? 1 : 0));
    out.writeByte((byte) repeatWidth);
    out.writeVInt(root);
    out.writeVInt(length);
  }

  /** Returns the bits in the number of an entry, or in a count less one. */
  static int entryWidth(int entries) {
    return BitStream.width(entries - 1);
  }
}
