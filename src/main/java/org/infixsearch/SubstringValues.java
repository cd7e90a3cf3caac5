package org.infixsearch;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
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
  private List<BytesRef> current = List.of();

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
    Objects.checkIndex(doc, reader.maxDoc());
    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    SubstringValues values = new SubstringValues(FieldMark.values(leaf, field));
    return values.advanceExact(doc - leaf.docBase) ? values.strings() : List.of();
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
    current =
        docValues != null && docValues.advanceExact(doc)
            ? Framing.split(docValues.binaryValue())
            : List.of();
    return !current.isEmpty();
  }

  /** Returns how many values the current document has. */
  public int count() {
    return current.size();
  }

  /** Returns one of the current document's values in UTF-8, valid until the next move. */
  public BytesRef bytes(int index) {
    return current.get(index);
  }

  /** Returns the current document's values. */
  public List<String> strings() {
    return decode(current);
  }

  static List<String> decode(List<BytesRef> values) {
    return values.stream().map(Framing::decode).toList();
  }
}
