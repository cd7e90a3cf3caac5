package org.infixsearch.text;

import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/**
 * Room for one document's text at a time. A query may have a thousand clauses, each with buffers of
 * its own, and a document may have 16 MiB. So only a small array is kept for reuse. A long text
 * gets a new one, which is garbage as soon as the caller is done with it.
 *
 * @lucene.internal
 */
public final class Scratch {
  /** The most bytes that are kept. */
  public static final int MAX_KEPT = 16 << 10;

  private final BytesRef kept = new BytesRef();

  /**
   * Returns room for {@code length} bytes at offset 0, with two words to spare after them. What was
   * returned before may be overwritten.
   */
  public BytesRef take(int length) {
    int needed = length + 2 * Long.BYTES;
    if (needed > MAX_KEPT) {
      return new BytesRef(new byte[needed], 0, length);
    }
    kept.bytes = ArrayUtil.growNoCopy(kept.bytes, needed);
    kept.offset = 0;
    kept.length = length;
    return kept;
  }
}
