package org.infixsearch.codec;

import java.io.IOException;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DocIdSetIterator;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * The field attribute by which writers and readers know a substring field.
 *
 * @lucene.internal
 */
public final class FieldMark {
  private static final String KEY = "infix.substring";

  private FieldMark() {}

  /** Returns the frozen type of a substring field. */
  public static FieldType newFieldType() {
    FieldType type = new FieldType();
    type.setDocValuesType(DocValuesType.BINARY);
    type.putAttribute(KEY, "true");
    type.freeze();
    return type;
  }

  static boolean isOn(@Nullable FieldInfo field) {
    return field != null
        && field.getDocValuesType() == DocValuesType.BINARY
        && field.getAttribute(KEY) != null;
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
    if (info != null && !isOn(info) && !hasLostMark(leaf, info)) {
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
    return values == null || values instanceof SubstringDocValues
        ? values
        : new FramedValues(values, PlainBytes.of(reader, info, values));
  }

  /**
   * Lucene drops the mark where a doc-values update brings a field into a segment, merges of such
   * segments have none either, and nor has a {@code MemoryIndex}.
   */
  private static boolean hasLostMark(LeafReaderContext leaf, FieldInfo info) throws IOException {
    if (info.getDocValuesType() != DocValuesType.BINARY) {
      return false;
    }
    return info.getDocValuesGen() != -1
        || ReaderUtil.getTopLevelContext(leaf).leaves().stream()
            .anyMatch(other -> isOn(other.reader().getFieldInfos().fieldInfo(info.name)))
        || startsFramed(leaf.reader().getBinaryDocValues(info.name));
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
