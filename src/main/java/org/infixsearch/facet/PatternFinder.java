package org.infixsearch.facet;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.infixsearch.codec.block.SubstringDocValues;
import org.infixsearch.codec.shapes.ShapeReader;
import org.infixsearch.text.Framing;

/**
 * Finds the patterns of a document's values, without reading it if its shape has been seen.
 *
 * @lucene.internal
 */
public final class PatternFinder extends KeyFinder {
  /** The most heap for the patterns of one block's shapes. */
  private static final int MAX_CACHED_BYTES = 2 << 20;

  private static final int BYTES_PER_CACHED = 80;

  private final BytesRefBuilder patterns = new BytesRefBuilder();

  /** The pattern of each shape of {@link #block} whose entries have just one. */
  private final Map<Integer, byte[]> byShape = new HashMap<>();

  /** The first document of that block. */
  private int block = -1;

  private int cachedBytes;

  @Override
  public void find(BytesRef values, LongConsumer spend) {
    clear();
    patterns.clear();
    int limit = values.offset + values.length;
    for (int at = values.offset, end; at < limit; at = end + 1) {
      end = Math.min(Framing.endOfValue(values.bytes, at), limit);
      int start = patterns.length();
      PatternRule.append(values.bytes, at + 1, end, patterns);
      if (!add(patterns.bytes(), start, patterns.length())) {
        patterns.setLength(start);
      }
      spend.accept(end - at);
    }
  }

  @Override
  public void find(BinaryDocValues values) throws IOException {
    if (!(values instanceof SubstringDocValues ours) || ours.shape() == ShapeReader.NO_SHAPE) {
      super.find(values);
      return;
    }
    if (ours.block().firstDoc() != block) {
      block = ours.block().firstDoc();
      byShape.clear();
      cachedBytes = 0;
    }
    byte[] known = byShape.get(ours.shape());
    if (known != null) {
      clear();
      add(known, 0, known.length);
      return;
    }
    super.find(values);
    if (count() == 1 && cachedBytes < MAX_CACHED_BYTES) {
      byShape.put(ours.shape(), BytesRef.deepCopyOf(get(0)).bytes);
      cachedBytes += BYTES_PER_CACHED + get(0).length;
    }
  }
}
