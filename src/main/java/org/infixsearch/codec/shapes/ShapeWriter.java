package org.infixsearch.codec.shapes;

import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;
import org.infixsearch.primitives.IntList;
import org.infixsearch.text.BitStream;
import org.infixsearch.text.Slots;

/**
 * Compresses the shapes of a block, by cutting them into <em>pieces</em> of a word or two and
 * storing each distinct piece once.
 *
 * <p>Even the shapes of a varied log are made of the same few thousand pieces. An automaton need
 * read each of those only once, so this also makes a shape quick to judge, even one that has a
 * single entry.
 */
final class ShapeWriter {
  /** A piece ends at the first separator once it is this long. Shorter ones take more lookups. */
  static final int MIN_PIECE = 12;

  /** A piece without a separator ends once it is this long, though never within a slot. */
  private static final int LONG_PIECE = 128;

  static final int MAX_PIECE = LONG_PIECE + Slots.BYTES;

  /** About what a piece's number, or its offset, takes in the file. */
  private static final int BYTES_PER_NUMBER = 2;

  private final BytesRefHash pieces = new BytesRefHash();

  /** The pieces of one shape after another. */
  private final IntList lists = new IntList();

  private final IntList listEnds = new IntList();
  private int piecesLength;

  /** Adds the next shape. */
  void add(BytesRef shape) {
    BytesRef piece = new BytesRef(shape.bytes, shape.offset, 0);
    for (int at = shape.offset, end = at + shape.length; at < end; ) {
      byte next = shape.bytes[at];
      at += next == Slots.MARK ? Slots.BYTES : 1;
      piece.length = at - piece.offset;
      if (at == end || piece.length >= (isSeparator(next) ? MIN_PIECE : LONG_PIECE)) {
        int number = pieces.add(piece);
        piecesLength += number < 0 ? 0 : piece.length;
        lists.add(number < 0 ? ~number : number);
        piece.offset = at;
      }
    }
    listEnds.add(lists.size());
  }

  private static boolean isSeparator(byte next) {
    return (next >= 0 && next <= ' ') || next == ',' || next == ';' || next == '|';
  }

  /** Returns about how many bytes the shapes so far take. */
  long length() {
    return piecesLength
        + (long) BYTES_PER_NUMBER * (pieces.size() + lists.size() + listEnds.size());
  }

  /** Writes the shapes, given that of each entry. */
  void writeTo(BitStream out, IntList entryShapes) {
    for (int count : new int[] {listEnds.size(), lists.size(), pieces.size(), piecesLength}) {
      out.write(count, Integer.SIZE);
    }
    write(entryShapes, listEnds.size(), out);
    out.write(0, BitStream.width(lists.size()));
    write(listEnds, lists.size(), out);
    write(lists, pieces.size() - 1, out);
    BytesRef piece = new BytesRef();
    IntList offsets = new IntList(pieces.size() + 1);
    offsets.add(0);
    for (int number = 0; number < pieces.size(); number++) {
      offsets.add(offsets.get(number) + pieces.get(number, piece).length);
    }
    write(offsets, piecesLength, out);
    for (int number = 0; number < pieces.size(); number++) {
      pieces.get(number, piece);
      out.writeBytes(piece.bytes, piece.offset, piece.length);
    }
  }

  private static void write(IntList numbers, int most, BitStream out) {
    for (int i = 0; i < numbers.size(); i++) {
      out.write(numbers.get(i), BitStream.width(most));
    }
    out.align();
  }
}
