package org.infixsearch.search;

import java.io.IOException;
import java.util.function.IntConsumer;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.tree.reader.EntryText;
import org.infixsearch.tree.reader.NodeReader;

/**
 * Reads the label of an edge from the sample of the node that it leads to. Most walks leave a label
 * early, so it is decoded in pieces that start small and double.
 *
 * @lucene.internal
 */
public final class LabelReader {
  private static final int FIRST_PIECE = 64;

  private final EntryText text;
  private final IntConsumer spend;

  private int entry;
  private int position;
  private int end;
  private int pieceLength;
  private BytesRef piece = new BytesRef();
  private int pieceStart;
  private int pieceEnd;

  /** Makes a reader that tells {@code spend} of its {@link Costs}. */
  public LabelReader(EntryText text, IntConsumer spend) {
    this.text = text;
    this.spend = spend;
  }

  /** Starts at the second byte of a label of {@code length} bytes. The first is the edge's key. */
  public void open(NodeReader child, int length) throws IOException {
    entry = child.sampleEntry();
    end = child.sampleEnd();
    position = end - length + 1;
    pieceEnd = position;
    pieceLength = FIRST_PIECE;
  }

  /** Tells whether the label goes on. */
  public boolean hasNext() {
    return position < end;
  }

  /** Tells whether the next byte is in the piece that was decoded last, and so costs nothing. */
  public boolean isDecoded() {
    return position < pieceEnd;
  }

  /** Returns the next byte. No other text may have been read since the last. */
  public byte next() throws IOException {
    if (!isDecoded()) {
      pieceStart = position;
      pieceEnd = Math.min(end, position + pieceLength);
      pieceLength *= 2;
      spend.accept(Costs.label(pieceStart, pieceEnd));
      piece = text.read(entry, pieceStart, pieceEnd);
    }
    return piece.bytes[piece.offset + position++ - pieceStart];
  }
}
