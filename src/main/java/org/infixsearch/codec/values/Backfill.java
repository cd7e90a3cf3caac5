package org.infixsearch.codec.values;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.Framing;

/**
 * Recognizes a substring field that came into its segments by doc-values updates alone. Lucene
 * drops the {@link FieldMark} of such a field, so only its bytes tell: all are framed UTF-8.
 *
 * <p>Another program's binary field could look like that by chance. So a backfill gets trees, but
 * not the mark, under which later writes would change any bytes that are not framed. Each write
 * looks at the values anew.
 *
 * @lucene.internal
 */
public final class Backfill {
  private static final String KEY = "infix.backfill";

  private enum Content {
    NOTHING,
    FRAMED_TEXT,
    OTHER_BYTES
  }

  private Backfill() {}

  /** Tells whether a binary field that a flush or an update is writing is a backfill. */
  public static boolean isIn(FieldInfo field, DocValuesProducer producer) throws IOException {
    return !FieldMark.isOn(field)
        && field.getDocValuesGen() != -1
        && contentOf(producer.getBinary(field)) == Content.FRAMED_TEXT;
  }

  /**
   * Tells whether to merge a field in our format: it is a backfill, or was one when last written. A
   * field that was never updated is not read, nor are the readers of {@code addIndexes} or of a
   * merge that reorders, which may sort all of a field's values each time that they are asked for
   * them.
   */
  public static boolean mayBeIn(FieldInfo field, MergeState state) throws IOException {
    boolean updated = false;
    for (FieldInfos fields : state.fieldInfos) {
      FieldInfo source = fields.fieldInfo(field.name);
      if (source != null && wasNoted(source)) {
        return true;
      }
      updated |= source != null && source.getDocValuesGen() != -1;
    }
    return updated
        && MergeSource.areOwnSegments(state)
        && !Wrappers.reorder(state)
        && isIn(field, state);
  }

  /** Tells whether a binary field that is being merged is a backfill. */
  public static boolean isIn(FieldInfo field, MergeState state) throws IOException {
    if (FieldMark.isOn(field)) {
      return false;
    }
    boolean hasText = false;
    for (int i = 0; i < state.docValuesProducers.length; i++) {
      BinaryDocValues values = MergeSource.valuesOf(state, i, field.name);
      Content content = values == null ? Content.NOTHING : contentOf(values);
      if (content == Content.OTHER_BYTES) {
        return false;
      }
      hasText |= content == Content.FRAMED_TEXT;
    }
    return hasText;
  }

  /** Reads no further than the first value of another kind, which is as a rule the first. */
  private static Content contentOf(BinaryDocValues values) throws IOException {
    Content content = Content.NOTHING;
    while (values.nextDoc() != NO_MORE_DOCS) {
      BytesRef bytes = values.binaryValue();
      if (!Framing.isFramed(bytes) || !Framing.split(bytes).stream().allMatch(Backfill::isUtf8)) {
        return Content.OTHER_BYTES;
      }
      content = bytes.length > 0 ? Content.FRAMED_TEXT : content;
    }
    return content;
  }

  private static boolean isUtf8(BytesRef value) {
    return new BytesRef(Framing.decode(value)).bytesEquals(value);
  }

  /** Records whether what our format has just written for the field is a backfill. */
  public static void note(FieldInfo field, boolean isBackfill) {
    if (isBackfill || wasNoted(field)) {
      field.putAttribute(KEY, Boolean.toString(isBackfill));
    }
  }

  /** Returns what {@link #note} recorded. It holds only for values that are in our format. */
  static boolean wasNoted(FieldInfo field) {
    return Boolean.parseBoolean(field.getAttribute(KEY));
  }
}
