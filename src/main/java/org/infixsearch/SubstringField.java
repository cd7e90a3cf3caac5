package org.infixsearch;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.text.Framing;
import org.jspecify.annotations.Nullable;

/**
 * A field for {@link SubstringQuery} to search. Its text is kept, and {@link SubstringValues} reads
 * it back, so it needs no stored field beside it.
 *
 * <p>Any text is legal; as elsewhere in Lucene, an unpaired surrogate becomes U+FFFD. The field is
 * a binary doc value, which a document can have only once: give all of a document's values to one
 * field. A match never crosses from one value to the next.
 *
 * <p>Prefer {@code updateDocument} to a doc-values update, which builds all of the segment's trees
 * again. Lucene holds the writer's lock meanwhile, gives no way to abort it, and does not verify
 * the field's checksum first.
 *
 * <p>Each stored value lies between two marker bytes. A reader that rewrites the doc values, as
 * field masking does, breaks the markers, and the document then has no value. To show other text,
 * such a reader must hand out the {@link #binaryValue} of a {@code SubstringField}.
 *
 * <p>Plain bytes that reach the field, as from {@code updateBinaryDocValue}, are one value, or none
 * if they are empty. What is not UTF-8 in them becomes U+FFFD. So a search refuses a {@code
 * BinaryDocValuesField} only until it is merged or updated.
 *
 * <p>Behind a reader that wraps doc values, plain bytes could be a masked value. A search or {@code
 * addIndexes} then leaves them out if they are UTF-8 with a U+FFFD, and so does a merge in which no
 * value keeps its markers. Behind a wrapper that is not Lucene's, a search or {@code addIndexes}
 * may leave out all of them. {@code updateDocValues} with a {@code SubstringField} is always safe.
 */
public final class SubstringField extends Field {
  /** The most that a document's values may total, in bytes of UTF-8: 16 MiB. */
  public static final int MAX_BYTES = 16 << 20;

  private static final FieldType TYPE = FieldMark.newFieldType();

  private final @Nullable Analyzer normalizer;

  /**
   * Makes a field of any number of values. With none, the document matches no query on it.
   *
   * <pre>{@code
   * doc.add(new SubstringField("message", line));
   * }</pre>
   *
   * @throws IllegalArgumentException if the values total more than {@link #MAX_BYTES}
   */
  public SubstringField(String name, String... values) {
    this(name, Arrays.asList(values));
  }

  /**
   * Makes a field of a collection of values, in the order of its iterator.
   *
   * <pre>{@code
   * doc.add(new SubstringField("paths", List.of("/etc/hosts", "/var/log")));
   * }</pre>
   *
   * @throws IllegalArgumentException if the values total more than {@link #MAX_BYTES}
   */
  public SubstringField(String name, Collection<String> values) {
    super(name, frame(name, values), TYPE);
    normalizer = null;
  }

  /**
   * Makes a field of values as {@link Analyzer#normalize(String, String)} leaves them. That text is
   * what is searched and read back. Give the same analyzer to {@link SubstringQuery#normalize}.
   *
   * <pre>{@code
   * doc.add(new SubstringField("name", accentFolder, "Zoë"));
   * }</pre>
   *
   * @throws IllegalArgumentException if the results total more than {@link #MAX_BYTES}
   */
  public SubstringField(String name, Analyzer normalizer, String... values) {
    this(name, normalizer, Arrays.asList(values));
  }

  /**
   * Makes a field of a collection of normalized values.
   *
   * <pre>{@code
   * doc.add(new SubstringField("names", accentFolder, List.of("Zoë", "José")));
   * }</pre>
   *
   * @throws IllegalArgumentException if the results total more than {@link #MAX_BYTES}
   */
  public SubstringField(String name, Analyzer normalizer, Collection<String> values) {
    super(
        name,
        frame(name, values.stream().map(value -> normalize(normalizer, name, value)).toList()),
        TYPE);
    this.normalizer = normalizer;
  }

  /**
   * Replaces the values with one, for a field that is used again from document to document. A field
   * that was made with a normalizer applies it to the value.
   *
   * <pre>{@code
   * message.setStringValue(line);
   * writer.addDocument(doc);
   * }</pre>
   *
   * @throws IllegalArgumentException if the value is longer than {@link #MAX_BYTES}
   */
  @Override
  public void setStringValue(String value) {
    String indexed = normalizer == null ? value : normalize(normalizer, name, value);
    super.setBytesValue(frame(name, Collections.singletonList(indexed)));
  }

  /**
   * Replaces the values with one in UTF-8, which is normalized as by {@link #setStringValue}. The
   * {@link #binaryValue} of another {@code SubstringField} is taken as it is.
   */
  @Override
  public void setBytesValue(BytesRef value) {
    if (normalizer == null || Framing.isFramed(value)) {
      super.setBytesValue(value);
    } else {
      setStringValue(Framing.decode(value));
    }
  }

  /**
   * Returns a sort in the order of a {@link org.apache.lucene.document.KeywordField}: by the bytes
   * of UTF-8. In both directions, a document of several values sorts by its smallest. One with none
   * comes before all others, and so last in reverse. A hit's sort value is a {@link BytesRef}, or
   * null.
   *
   * <p>It sorts hits only: {@code IndexWriterConfig.setIndexSort} refuses it. {@code
   * SortField.Type.STRING_VAL} does not give this order.
   *
   * <pre>{@code
   * searcher.search(query, 10, new Sort(SubstringField.newSortField("name", false)));
   * }</pre>
   */
  public static SortField newSortField(String field, boolean reverse) {
    return new SortField(
        Objects.requireNonNull(field, "field"), SmallestValueOrder.INSTANCE, reverse);
  }

  static String normalize(Analyzer normalizer, String field, String text) {
    return text.isEmpty() ? text : Framing.decode(normalizer.normalize(field, text));
  }

  private static BytesRef frame(String name, Collection<String> values) {
    long chars = 0;
    for (String value : values) {
      Objects.requireNonNull(value, () -> "a value of field \"" + name + "\" is null");
      chars += value.length();
    }
    boolean surelyFits = chars * UnicodeUtil.MAX_UTF8_BYTES_PER_CHAR <= MAX_BYTES;
    long length = surelyFits ? chars : Framing.utf8Length(values);
    if (length > MAX_BYTES) {
      throw tooLarge(name, length, "bytes of UTF-8");
    }
    if (values.size() > MAX_BYTES) {
      throw tooLarge(name, values.size(), "values");
    }
    return Framing.frame(values);
  }

  private static IllegalArgumentException tooLarge(String name, long size, String unit) {
    return new IllegalArgumentException(
        "field \"%s\" has %s %s; the limit for one document is %s (16 MiB)"
            .formatted(name, size, unit, MAX_BYTES));
  }

  @Override
  public String toString() {
    List<String> values = Framing.split(binaryValue()).stream().map(Framing::decode).toList();
    return "SubstringField<" + name + ":" + values + ">";
  }
}
