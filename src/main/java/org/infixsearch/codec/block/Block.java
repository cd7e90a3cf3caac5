package org.infixsearch.codec.block;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.infixsearch.text.BitStream;
import org.infixsearch.tree.format.GramFilter;
import org.infixsearch.tree.format.TreeHeader;
import org.jspecify.annotations.Nullable;

/**
 * A run of a field's documents with their text and, as a rule, a suffix tree over it. Within the
 * block they are known as entries, numbered from 0.
 *
 * @param firstDoc the document of the first entry
 * @param lastDoc the document of the last entry
 * @param start where the body starts in the data file; the entries' documents follow it
 * @param body what does not depend on document numbers
 * @lucene.internal
 */
public record Block(int firstDoc, int lastDoc, long start, Body body) {
  /** Zeros after each part that is read by whole words, so that no read leaves the file. */
  public static final int PADDING = Long.BYTES;

  /**
   * The part of a block that a merge can copy unchanged.
   *
   * @param version the format version in which the body was written, which may be older than its
   *     file's
   * @param entries the number of entries
   * @param textLength their total length, framed and not compressed
   * @param valueLength the same without the frames
   * @param longestEntry the length of the longest
   * @param storedLength their total length, compressed
   * @param buildHeapBytes the heap that building the tree took, which tells a merge whether it
   *     could build a much larger one
   * @param tree the tree's header, or null if the block can only be scanned
   * @param filterLength the length of the filter that stands in place of a tree, or 0
   * @param shapesLength the length of the shapes, or 0 if there are none
   */
  public record Body(
      int version,
      int entries,
      long textLength,
      long valueLength,
      int longestEntry,
      int storedLength,
      long buildHeapBytes,
      @Nullable TreeHeader tree,
      int filterLength,
      int shapesLength) {

    /** Returns the length of the compressed entries and their addresses; the tree follows. */
    public long treeOffset() {
      return storedLength + Math.ceilDiv((long) entries * BitStream.width(storedLength), Byte.SIZE);
    }

    long shapesOffset() {
      return treeOffset() + (tree == null ? filterLength : tree.length());
    }

    public long length() {
      return shapesOffset() + shapesLength + PADDING;
    }

    private boolean isPossible() {
      // The shortest phrase that copies has two bytes.
      long mostText = (long) storedLength * TextWriter.MAX_COPY / Short.BYTES;
      return entries > 0
          && storedLength > 0
          && filterLength >= 0
          && shapesLength >= 0
          && longestEntry >= 0
          && longestEntry <= Math.min(textLength, mostText)
          && textLength <= (long) entries * longestEntry
          && (tree == null || tree.isPossibleFor(entries, Math.min(textLength, mostText)));
    }
  }

  /** Reads a block's description from a metadata file of this version. */
  public static Block read(DataInput in, int fileVersion) throws IOException {
    boolean first = fileVersion == TreeHeader.VERSION_START;
    int version = first ? fileVersion : in.readVInt();
    if (version < TreeHeader.VERSION_START || version > fileVersion) {
      throw new CorruptIndexException(
          "a block of version " + version + " in a file of version " + fileVersion, in);
    }
    int firstDoc = in.readVInt();
    int lastDoc = firstDoc + in.readVInt();
    long start = in.readVLong();
    int entries = in.readVInt();
    long textLength = in.readVLong();
    long valueLength = in.readVLong();
    int longestEntry = in.readVInt();
    int storedLength = in.readVInt();
    long buildHeapBytes = in.readVLong();
    TreeHeader tree = in.readByte() == 0 ? null : TreeHeader.read(in, version);
    if (fileVersion == TreeHeader.VERSION_LISTS) {
      in.readLong(); // A statistic that is no longer kept.
    }
    int filterLength = first ? 0 : in.readVInt();
    int shapesLength = fileVersion < TreeHeader.VERSION_SHAPES ? 0 : in.readVInt();
    return new Block(
        firstDoc,
        lastDoc,
        start,
        new Body(
            version,
            entries,
            textLength,
            valueLength,
            longestEntry,
            storedLength,
            buildHeapBytes,
            tree,
            filterLength,
            shapesLength));
  }

  /**
   * Tells whether the description is that of a block with documents in {@code [fromDoc, toDoc)},
   * and no bytes past {@code dataEnd}. Readers rely on that without checking.
   */
  public boolean liesWithin(int fromDoc, int toDoc, long dataEnd) {
    if (!body.isPossible() || firstDoc < fromDoc || lastDoc >= toDoc || start < 0) {
      return false;
    }
    long docsLength =
        isDense() ? 0 : Math.ceilDiv((long) entries() * docWidth(), Byte.SIZE) + PADDING;
    return entries() <= (long) lastDoc - firstDoc + 1
        && start <= dataEnd - body.length() - docsLength;
  }

  public void write(DataOutput out) throws IOException {
    out.writeVInt(body.version);
    out.writeVInt(firstDoc);
    out.writeVInt(lastDoc - firstDoc);
    out.writeVLong(start);
    out.writeVInt(body.entries);
    out.writeVLong(body.textLength);
    out.writeVLong(body.valueLength);
    out.writeVInt(body.longestEntry);
    out.writeVInt(body.storedLength);
    out.writeVLong(body.buildHeapBytes);
    out.writeByte((byte) (body.tree == null ? 0 : 1));
    if (body.tree != null) {
      body.tree.write(out);
    }
    out.writeVInt(body.filterLength);
    out.writeVInt(body.shapesLength);
  }

  GramFilter filter() {
    long afterText = start + body.treeOffset();
    return body.tree == null
        ? new GramFilter(afterText, body.filterLength)
        : body.tree.filter(afterText);
  }

  /** Returns the number of entries. */
  public int entries() {
    return body.entries;
  }

  /** Tells whether every document from the first to the last is an entry. */
  public boolean isDense() {
    return lastDoc - firstDoc + 1 == body.entries;
  }

  /** Returns the bits in which a block that is not dense stores each entry's document. */
  public int docWidth() {
    return BitStream.width(lastDoc - firstDoc);
  }
}
