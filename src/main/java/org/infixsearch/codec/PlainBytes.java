package org.infixsearch.codec;

import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.text.Framing;

/**
 * Decides what becomes of a doc value that is not framed. It is one of two things:
 *
 * <ul>
 *   <li>Bytes that were indexed so, as by {@code updateBinaryDocValue}. They are one value.
 *   <li>What a wrapping reader has made of framed bytes. The document then counts as having no
 *       value. OpenSearch's field masking decodes them as UTF-8, so that the frame turns into two
 *       U+FFFD, and a mask that is anchored with {@code ^} or {@code $} then leaves the text in the
 *       clear.
 * </ul>
 *
 * <p>A reader is never unwrapped to find out which. Where that leaves doubt, there is no value.
 */
enum PlainBytes {
  /** The values come straight from a segment. */
  KEEP,
  /** They may have been changed, but plain bytes are as likely an explanation. */
  KEEP_UNLESS_DECODED,
  /** They may have been changed, and nothing suggests that the segment holds plain bytes. */
  DROP;

  private static final BytesRef NO_VALUES = new BytesRef();

  /** Returns the rule for values that a reader has handed out. */
  static PlainBytes of(LeafReader reader, FieldInfo field, BinaryDocValues values) {
    return reader instanceof SegmentReader ? KEEP : ofWrapped(field, values);
  }

  /**
   * Returns the rule for the values of a merge, to which {@code addIndexes} can give any reader.
   */
  static PlainBytes of(DocValuesProducer producer, FieldInfo field, BinaryDocValues values) {
    boolean fromSegment =
        isCodecs(producer) || producer.getClass().getName().endsWith(".SegmentDocValuesProducer");
    return fromSegment ? KEEP : ofWrapped(field, values);
  }

  private static PlainBytes ofWrapped(FieldInfo field, BinaryDocValues values) {
    String format = field.getAttribute(PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY);
    if (FieldMark.isOn(field) && SubstringDocValuesFormat.NAME.equals(format)) {
      return DROP; // Our format frames whatever it is given.
    }
    if (isCodecs(values)) {
      return KEEP;
    }
    // Lucene's own wrappers change nothing, but may have another within them.
    boolean isLucenes = values.getClass().getName().startsWith("org.apache.lucene.");
    return isLucenes || field.getDocValuesGen() != -1 ? KEEP_UNLESS_DECODED : DROP;
  }

  /** Tells whether an object is part of one of Lucene's codecs, and so wraps no reader. */
  private static boolean isCodecs(Object object) {
    return object.getClass().getName().startsWith("org.apache.lucene.codecs.");
  }

  /**
   * Returns bytes that are not framed as one framed value, or as none. What is not UTF-8 in them
   * becomes U+FFFD, so that every way of searching reads the same characters.
   */
  BytesRef frame(BytesRef plain) {
    if (this == DROP) {
      return NO_VALUES;
    }
    String text = Framing.decode(plain);
    if (this == KEEP_UNLESS_DECODED && hasDecodedFrame(plain, text)) {
      return NO_VALUES;
    }
    return Framing.frame(text);
  }

  /** Decoding a frame leaves well-formed UTF-8 with a U+FFFD in it. */
  private static boolean hasDecodedFrame(BytesRef plain, String text) {
    return text.indexOf('\uFFFD') >= 0 && new BytesRef(text).bytesEquals(plain);
  }
}
