package org.infixsearch.codec.values;

import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterBinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.text.Framing;

/**
 * Doc values of another format, or from a wrapping reader, in which every value is framed.
 *
 * @lucene.internal
 */
public final class FramedValues extends FilterBinaryDocValues {
  private final PlainBytes plainBytes;

  private FramedValues(BinaryDocValues in, PlainBytes plainBytes) {
    super(in);
    this.plainBytes = plainBytes;
  }

  /**
   * Returns a segment's values, framed. In our format, those of a marked field or of a {@link
   * Backfill} are already.
   */
  public static BinaryDocValues of(FieldInfo field, BinaryDocValues values, PlainBytes plainBytes) {
    return values instanceof SubstringDocValues
            && (FieldMark.isOn(field) || Backfill.wasNoted(field))
        ? values
        : new FramedValues(values, plainBytes);
  }

  @Override
  public BytesRef binaryValue() throws IOException {
    BytesRef bytes = in.binaryValue();
    return Framing.isFramed(bytes) ? bytes : plainBytes.frame(bytes);
  }
}
