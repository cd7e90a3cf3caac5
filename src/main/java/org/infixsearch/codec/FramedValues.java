package org.infixsearch.codec;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterBinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.Framing;

/**
 * Frames the plain bytes that can reach a substring field, as from {@code updateBinaryDocValue} or
 * a masking reader, so that a tree finds in them just what a scan does.
 */
final class FramedValues extends FilterBinaryDocValues {
  private FramedValues(BinaryDocValues in) {
    super(in);
  }

  /** Returns the values to store for a field. Any other field's bytes are kept as they are. */
  static BinaryDocValues of(FieldInfo field, BinaryDocValues values) {
    return FieldMark.isOn(field) && !(values instanceof SubstringDocValues)
        ? new FramedValues(values)
        : values;
  }

  @Override
  public BytesRef binaryValue() throws IOException {
    return Framing.ensureFramed(in.binaryValue());
  }
}
