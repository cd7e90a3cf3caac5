package org.infixsearch.codec.values;

import java.io.IOException;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * Marks a field as a substring field, by its attributes, and opens its framed values from any
 * reader.
 *
 * @lucene.internal
 */
public final class FieldMark {
  /** The name of our doc-values format, which Lucene records among the attributes. */
  public static final String FORMAT_NAME = "Infix1";

  private static final String KEY = "infix.substring";
  private static final String HAS_TEXT_KEY = "infix.hasText";

  private FieldMark() {}

  /** Returns the frozen type of a substring field. */
  public static FieldType newFieldType() {
    FieldType type = new FieldType();
    type.setDocValuesType(DocValuesType.BINARY);
    type.putAttribute(KEY, "true");
    type.freeze();
    return type;
  }

  public static boolean isOn(@Nullable FieldInfo field) {
    return field != null
        && field.getDocValuesType() == DocValuesType.BINARY
        && field.getAttribute(KEY) != null;
  }

  /** Tells whether the field is stored in our format, which frames all that it is given. */
  static boolean isFramedOnDisk(FieldInfo field) {
    String format = field.getAttribute(PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY);
    return isOn(field) && FORMAT_NAME.equals(format);
  }

  /** Records whether our format has written any value, and so any frame, for the field. */
  public static void noteText(FieldInfo field, boolean hasText) {
    field.putAttribute(HAS_TEXT_KEY, Boolean.toString(hasText));
  }

  /** Returns what {@link #noteText} recorded, or false for a segment that has no such record. */
  static boolean hasText(FieldInfo field) {
    return Boolean.parseBoolean(field.getAttribute(HAS_TEXT_KEY));
  }

  /**
   * Returns the framed values of a substring field, or null if the leaf has none or hides them.
   * They always come from the reader given, never from one that it wraps, which may hold what the
   * user is not to see.
   *
   * @throws IllegalStateException if the field was indexed as something else
   */
  public static @Nullable BinaryDocValues values(LeafReaderContext leaf, String field)
      throws IOException {
    LeafReader reader = leaf.reader();
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    if (info != null && !isOn(info) && wasNeverMarked(leaf, field)) {
      throw indexedOtherwise(info);
    }
    return values(reader, field);
  }

  /**
   * Returns the framed values where the other segments are not known. Without those, a field that
   * has lost its mark looks like any binary doc values, so all of those are accepted.
   */
  public static @Nullable BinaryDocValues values(LeafReader reader, String field)
      throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    if (info == null) {
      return null;
    }
    if (info.getDocValuesType() != DocValuesType.BINARY) {
      throw indexedOtherwise(info);
    }
    BinaryDocValues values = reader.getBinaryDocValues(field);
    return values == null
        ? null
        : FramedValues.of(info, values, PlainBytes.of(reader, info, values));
  }

  /**
   * Tells whether it is certain that no segment got the field from a {@code SubstringField}. Lucene
   * drops the mark where a doc-values update brings a field into a segment, and merges of such
   * segments have none either, so its absence proves something only in a segment as it was flushed.
   * Nor does one segment speak for the index, and that is all a writer shows to a query that
   * deletes.
   */
  private static boolean wasNeverMarked(LeafReaderContext leaf, String field) throws IOException {
    if (leaf.isTopLevel) {
      return false;
    }
    for (LeafReaderContext other : ReaderUtil.getTopLevelContext(leaf).leaves()) {
      FieldInfo info = other.reader().getFieldInfos().fieldInfo(field);
      if (info != null && (isOn(info) || !isAsFlushed(other.reader(), info))) {
        return false;
      }
    }
    return !startsFramed(leaf.reader().getBinaryDocValues(field));
  }

  private static boolean isAsFlushed(LeafReader reader, FieldInfo field) {
    return field.getDocValuesGen() == -1
        && reader instanceof SegmentReader segment
        && IndexWriter.SOURCE_FLUSH.equals(
            segment.getSegmentInfo().info.getDiagnostics().get(IndexWriter.SOURCE));
  }

  private static boolean startsFramed(@Nullable BinaryDocValues values) throws IOException {
    while (values != null && values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (values.binaryValue().length > 0) {
        return Framing.isFramed(values.binaryValue());
      }
    }
    return true;
  }

  private static IllegalStateException indexedOtherwise(FieldInfo info) {
    return new IllegalStateException(
        "field \"%s\" was indexed %s, not as a SubstringField; index it again as one"
            .formatted(info.name, describe(info)));
  }

  private static String describe(FieldInfo info) {
    if (info.getIndexOptions() != IndexOptions.NONE) {
      return "with terms";
    }
    if (info.getDocValuesType() != DocValuesType.NONE) {
      return "as plain " + info.getDocValuesType() + " doc values";
    }
    if (info.getPointDimensionCount() > 0) {
      return "as points";
    }
    return info.getVectorDimension() > 0 ? "as vectors" : "as a stored field only";
  }
}
