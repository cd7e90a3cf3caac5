package org.infixsearch.codec;

import java.io.IOException;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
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
   * Returns the values of a substring field, or null if the reader has none or hides them. They
   * always come from the reader given, never from one that it wraps, which may hold what the user
   * is not to see.
   *
   * @throws IllegalStateException if the field was indexed as something else
   */
  public static @Nullable BinaryDocValues values(LeafReader reader, String field)
      throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    if (info == null) {
      return null;
    }
    if (!isOn(info) && !holdsFramedValues(reader, info)) {
      throw new IllegalStateException(
          "field \"%s\" was indexed %s, not as a SubstringField; index it again as one"
              .formatted(field, describe(info)));
    }
    return reader.getBinaryDocValues(field);
  }

  /** Lucene drops the attribute where a doc-values update brings a field into a segment. */
  private static boolean holdsFramedValues(LeafReader reader, FieldInfo info) throws IOException {
    if (info.getDocValuesType() != DocValuesType.BINARY) {
      return false;
    }
    BinaryDocValues values = reader.getBinaryDocValues(info.name);
    while (values != null && values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (values.binaryValue().length > 0) {
        return Framing.isFramed(values.binaryValue());
      }
    }
    return true;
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
