package org.infixsearch;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * Reads back the values of a {@link SubstringField}, in the order they were given.
 *
 * <p>Use {@link #read} for a few hits. For many, take an instance for each segment; like Lucene's
 * doc values it moves only forward, and belongs to one thread.
 *
 * <pre>{@code
 * SubstringValues values = SubstringValues.of(leaf.reader(), "message");
 * if (values.advanceExact(doc)) {
 *   System.out.println(values.strings());
 * }
 * }</pre>
 */
public final class SubstringValues {
  private final @Nullable BinaryDocValues docValues;
  private BytesRef framed = new BytesRef();
  private int count;

  /** Where each value ends in {@link #framed}. */
  private int[] ends = new int[1];

  private SubstringValues(@Nullable BinaryDocValues docValues) {
    this.docValues = docValues;
  }

  /**
   * Returns the values of one document; none if it does not have the field.
   *
   * <pre>{@code
   * String line = SubstringValues.read(reader, "message", hit.doc).getFirst();
   * }</pre>
   *
   * @throws IllegalStateException if the field was indexed as something else
   */
  public static List<String> read(IndexReader reader, String field, int doc) throws IOException {
    return at(reader, field, doc).strings();
  }

  /** Returns the values of a document's segment, moved to that document. */
  static SubstringValues at(IndexReader reader, String field, int doc) throws IOException {
    Objects.checkIndex(doc, reader.maxDoc());
    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    SubstringValues values = new SubstringValues(FieldMark.values(leaf, field));
    values.advanceExact(doc - leaf.docBase);
    return values;
  }

  /**
   * Returns the values of one segment, positioned before its first document.
   *
   * @throws IllegalStateException if the field was indexed without binary doc values
   */
  public static SubstringValues of(LeafReader reader, String field) throws IOException {
    return new SubstringValues(FieldMark.values(reader, field));
  }

  /** Moves to a document, not before the current one, and tells whether it has any value. */
  public boolean advanceExact(int doc) throws IOException {
    count = 0;
    if (docValues != null && docValues.advanceExact(doc)) {
      framed = docValues.binaryValue();
      Collection<BytesRef> values = Framing.split(framed);
      for (BytesRef value : values) {
        if (count == ends.length) {
          ends = ArrayUtil.grow(ends, values.size());
        }
        ends[count++] = value.offset + value.length;
      }
    }
    return count > 0;
  }

  /** Returns how many values the current document has. */
  public int count() {
    return count;
  }

  /** Returns one of the current document's values in UTF-8, valid until the next move. */
  public BytesRef bytes(int index) {
    Objects.checkIndex(index, count);
    int start = index == 0 ? framed.offset + 1 : ends[index - 1] + Framing.OVERHEAD;
    int length = Math.max(0, ends[index] - start); // Less only in damaged text.
    return new BytesRef(framed.bytes, ends[index] - length, length);
  }

  /** Returns the current document's values. */
  public List<String> strings() {
    return IntStream.range(0, count).mapToObj(this::string).toList();
  }

  String string(int index) {
    return Framing.decode(bytes(index));
  }
}
