package org.infixsearch.codec.write;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefArray;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.Counter;
import org.infixsearch.primitives.IntList;

/** Some consecutive documents on the heap, for another thread to read in order. */
final class CopiedValues extends BinaryDocValues {
  private final IntList docs = new IntList();
  private final BytesRefArray texts = new BytesRefArray(Counter.newCounter());
  private final BytesRefBuilder spare = new BytesRefBuilder();
  private final BatchSize size = new BatchSize();
  private int index = -1;

  private CopiedValues() {}

  /**
   * Copies about {@code length} bytes of a batch that starts at the current document. Moves past
   * them, and removes them from the batch.
   */
  static CopiedValues take(BinaryDocValues values, BatchSize batch, long length)
      throws IOException {
    CopiedValues copy = new CopiedValues();
    do {
      BytesRef text = values.binaryValue();
      copy.docs.add(values.docID());
      copy.texts.append(text);
      copy.size.add(text.length);
      values.nextDoc();
    } while (copy.size.docs() < batch.docs()
        && (copy.size.length() < length || copy.size.length() == batch.length()));
    batch.remove(copy.size);
    return copy;
  }

  /** Returns the documents as a batch of their own. */
  BatchSize size() {
    return size;
  }

  @Override
  public int docID() {
    return index < 0 ? -1 : index < docs.size() ? docs.get(index) : NO_MORE_DOCS;
  }

  @Override
  public int nextDoc() {
    index++;
    return docID();
  }

  @Override
  public BytesRef binaryValue() {
    return texts.get(spare, index);
  }

  @Override
  public int advance(int target) throws IOException {
    return slowAdvance(target);
  }

  @Override
  public boolean advanceExact(int target) {
    throw new UnsupportedOperationException("a merge reads values in order");
  }

  @Override
  public long cost() {
    return docs.size();
  }
}
