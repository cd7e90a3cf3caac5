package org.infixsearch.codec.shapes;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Scratch;
import org.infixsearch.text.Slots;
import org.infixsearch.text.Words;

/**
 * Reads the shapes of one block where they lie, as {@link ShapeWriter} wrote them. Shapes are
 * numbered from 1. For use by one thread.
 *
 * @lucene.internal
 */
public final class ShapeReader {
  /** The shape of an entry that has none. */
  public static final int NO_SHAPE = 0;

  private static final int HEADER_LENGTH = 4 * Integer.BYTES;

  /** At worst, every character of an entry becomes a slot. */
  private static final int MAX_SHAPE_LENGTH = Slots.BYTES * ShapeCollector.MAX_ENTRY_LENGTH;

  /** Packed numbers, of which none is over {@code most}. */
  private record Column(long start, int width, int most, long end) {
    static Column of(long start, long count, int most) {
      int width = BitStream.width(most);
      return new Column(start, width, most, start + Math.ceilDiv(count * width, Byte.SIZE));
    }
  }

  private final RandomAccessInput in;
  private final Scratch scratch;
  private final Column entryShapes;
  private final Column listEnds;
  private final Column lists;
  private final Column offsets;

  /**
   * Opens the shapes in the {@code length} bytes at {@code start}. The input must go on for 8 bytes
   * after them.
   *
   * @param scratch where shapes and pieces are returned
   */
  public ShapeReader(RandomAccessInput in, long start, int length, int entries, Scratch scratch)
      throws IOException {
    this.in = in;
    this.scratch = scratch;
    int shapes = in.readInt(start);
    int listsLength = in.readInt(start + Integer.BYTES);
    int pieces = in.readInt(start + 2 * Integer.BYTES);
    int piecesLength = in.readInt(start + 3 * Integer.BYTES);
    entryShapes = Column.of(start + HEADER_LENGTH, entries, shapes);
    listEnds = Column.of(entryShapes.end, shapes + 1L, listsLength);
    lists = Column.of(listEnds.end, listsLength, pieces - 1);
    offsets = Column.of(lists.end, pieces + 1L, piecesLength);
    if ((shapes | listsLength | pieces | piecesLength) < 0
        || shapes > entries
        || pieces == 0
        || pieces > Math.min(listsLength, piecesLength)
        || offsets.end + piecesLength != start + length) {
      throw corrupt();
    }
  }

  /** Returns the number of shapes, which is also that of the last. */
  public int count() {
    return entryShapes.most;
  }

  /** Returns the number of distinct pieces. */
  public int pieceCount() {
    return lists.most + 1;
  }

  /** Returns the shape of an entry, or {@link #NO_SHAPE}. */
  public int shapeOf(int entry) throws IOException {
    return read(entryShapes, entry);
  }

  /** Returns the index of a shape's first piece. */
  public int listStart(int shape) throws IOException {
    return read(listEnds, shape - 1);
  }

  /** Returns the index after a shape's last piece, given that of its first. */
  public int listEnd(int shape, int start) throws IOException {
    int end = read(listEnds, shape);
    if (end <= start || end - start > MAX_SHAPE_LENGTH / ShapeWriter.MIN_PIECE + 1) {
      throw corrupt();
    }
    return end;
  }

  /** Returns the number of the piece at an index. */
  public int pieceAt(int index) throws IOException {
    return read(lists, index);
  }

  /** Returns the bytes of a piece, valid until any text of the field is read again. */
  public BytesRef piece(int number) throws IOException {
    BytesRef piece = scratch.take(ShapeWriter.MAX_PIECE);
    piece.length = copy(number, piece.bytes, 0);
    return piece;
  }

  /** Returns the bytes of a shape, valid for as long. */
  public BytesRef shape(int shape) throws IOException {
    int first = listStart(shape);
    int end = listEnd(shape, first);

    BytesRef text = scratch.take((end - first) * ShapeWriter.MAX_PIECE);
    int length = 0;
    for (int index = first; index < end; index++) {
      length += copy(pieceAt(index), text.bytes, length);
    }
    text.length = length;
    return text;
  }

  /** Copies a piece by whole words, which may overshoot, and returns its length. */
  private int copy(int piece, byte[] bytes, int at) throws IOException {
    int from = read(offsets, piece);
    int length = read(offsets, piece + 1) - from;
    if (length < 0 || length > ShapeWriter.MAX_PIECE) {
      throw corrupt();
    }
    for (int done = 0; done < length; done += Long.BYTES) {
      Words.set(bytes, at + done, in.readLong(offsets.end + from + done));
    }
    return length;
  }

  private int read(Column column, int index) throws IOException {
    long number = BitStream.read(in, column.start, (long) index * column.width, column.width);
    if (number > column.most) {
      throw corrupt();
    }
    return (int) number;
  }

  private CorruptIndexException corrupt() {
    return new CorruptIndexException(
        "damaged shapes, at offset " + entryShapes.start, in.toString());
  }
}
