package org.infixsearch.rank;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.BlockReader;
import org.infixsearch.codec.SubstringDocValues;
import org.infixsearch.text.Framing;
import org.infixsearch.tree.format.TreeHeader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a segment's values, or only their lengths. A length is stored in front of each document's
 * compressed text, and is that of its value in a block where no document has several.
 */
final class ValueLengths {
  /** The length of a document that has to be read to know it. */
  static final int UNKNOWN = -1;

  private final BinaryDocValues values;
  private int block = -1;
  private int lastDocInBlock = -1;

  /** Null unless the current block's lengths are known. */
  private @Nullable BlockReader reader;

  private int entry;

  ValueLengths(BinaryDocValues values) {
    this.values = values;
  }

  /** Returns the index of the block in which a length was last asked for. */
  int block() {
    return block;
  }

  /** Returns the length of the value of a document that has some, or {@link #UNKNOWN}. */
  int length(int doc) throws IOException {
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
      lastDocInBlock = ours.blocks().get(block).lastDoc();
      TreeHeader tree = ours.blocks().get(block).body().tree();
      reader = tree != null && tree.singleValued() ? ours.open(block) : null;
      entry = 0;
    } else {
      lastDocInBlock = Integer.MAX_VALUE;
    }
  }

  /** Returns the framed values of the document whose length was last asked for. */
  BytesRef read(int doc) throws IOException {
    if (reader != null) {
      return reader.text(entry);
    }
    return values.advanceExact(doc) ? values.binaryValue() : new BytesRef();
  }
}
