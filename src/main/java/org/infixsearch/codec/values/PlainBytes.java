package org.infixsearch.codec.values;

import org.apache.lucene.codecs.DocValuesProducer;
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
 * <p>A reader is never unwrapped to find out which. The field's attributes and the bytes themselves
 * mostly tell. They cannot where a segment of another format has plain bytes only, which look just
 * like framed ones with both ends masked. There {@link Wrappers} decides.
 *
 * @lucene.internal
 */
public enum PlainBytes {
  /** Nothing has changed the values: plain bytes are a value. */
  KEEP,
  /** The reader is wrapped: plain bytes are a value unless they look masked. */
  KEEP_UNLESS_DECODED,
  /** The reader is wrapped, and nothing suggests that the segment holds plain bytes. */
  DROP;

  private static final BytesRef NO_VALUES = new BytesRef();

  /** Returns the rule for values that a reader has handed out. */
  static PlainBytes of(LeafReader reader, FieldInfo field, BinaryDocValues values) {
    if (reader instanceof SegmentReader || Wrappers.areAbsent(values)) {
      return KEEP;
    }
    return !FieldMark.isFramedOnDisk(field) && arePlausible(field, values)
        ? KEEP_UNLESS_DECODED
        : DROP;
  }

  /**
   * Returns the rule for one source of a merge. That can be any reader, and if the merge reorders
   * documents it is Lucene's view of all the segments, with the attributes of the last.
   *
   * @param framesArrive whether framed values come whole through the wrapper, which a mask prevents
   * @param ownSegments whether the writer merges its own segments, and so deletes the only other
   *     copy of the values. If not, {@code addIndexes} may have put a masked reader beside another
   */
  static PlainBytes ofMerge(
      DocValuesProducer producer,
      FieldInfo field,
      BinaryDocValues values,
      boolean framesArrive,
      boolean ownSegments) {
    if (Wrappers.areAbsent(producer, values)) {
      return KEEP;
    }
    if (FieldMark.isFramedOnDisk(field)) {
      boolean mayBeSeveralSegments =
          Wrappers.isOutermostLucenes(values) && (framesArrive || !FieldMark.hasText(field));
      if (!mayBeSeveralSegments) {
        return DROP;
      }
    }
    if (framesArrive && ownSegments) {
      return KEEP;
    }
    return framesArrive || ownSegments || arePlausible(field, values) ? KEEP_UNLESS_DECODED : DROP;
  }

  /**
   * Plain bytes come by updates, which are also how a field loses its mark. Lucene's own wrappers
   * change nothing, but may have another within them.
   */
  private static boolean arePlausible(FieldInfo field, BinaryDocValues values) {
    return field.getDocValuesGen() != -1
        || !FieldMark.isOn(field)
        || Wrappers.isOutermostLucenes(values);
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
