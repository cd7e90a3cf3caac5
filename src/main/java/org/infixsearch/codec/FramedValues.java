package org.infixsearch.codec;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterBinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.Framing;

/** Doc values of another format, or from a wrapping reader, in which every value is framed. */
final class FramedValues extends FilterBinaryDocValues {
  private final PlainBytes plainBytes;

  FramedValues(BinaryDocValues in, PlainBytes plainBytes) {
    super(in);
    this.plainBytes = plainBytes;
  }

  /** Returns the values to write for a field. Unless it is marked, its bytes stay as they are. */
  static BinaryDocValues toWrite(FieldInfo field, BinaryDocValues values, PlainBytes plainBytes) {
    return FieldMark.isOn(field) && !(values instanceof SubstringDocValues)
        ? new FramedValues(values, plainBytes)
        : values;
  }

  @Override
  public BytesRef binaryValue() throws IOException {
    BytesRef bytes = in.binaryValue();
    return Framing.isFramed(bytes) ? bytes : plainBytes.frame(bytes);
  }
}
