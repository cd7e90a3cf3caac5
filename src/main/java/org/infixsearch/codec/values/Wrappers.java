package org.infixsearch.codec.values;

import java.util.Arrays;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SortingCodecReader;
import org.infixsearch.codec.block.SubstringDocValues;

/**
 * Tells whether doc values have come through a wrapping reader, which may have changed them.
 *
 * <p>Lucene has no way to ask that, a merge is given no reader at all, and Lucene's own doc values
 * are of classes that cannot be named. So this class, and no other, goes by where Lucene keeps its
 * classes. {@code WrappersTest} fails if that changes.
 */
final class Wrappers {
  private static final String LUCENE = "org.apache.lucene.";
  private static final String CODECS = LUCENE + "codecs.";

  /** What a segment with updated doc values has in place of its codec's producer. */
  private static final String UPDATED_PRODUCER = LUCENE + "index.SegmentDocValuesProducer";

  private Wrappers() {}

  /** Tells whether values come straight from a codec, Lucene's or ours. */
  static boolean areAbsent(BinaryDocValues values) {
    return values instanceof SubstringDocValues || values.getClass().getName().startsWith(CODECS);
  }

  /** The same in a merge, where the producer also vouches for the values of anyone's format. */
  static boolean areAbsent(DocValuesProducer producer, BinaryDocValues values) {
    String name = producer.getClass().getName();
    return areAbsent(values) || name.startsWith(CODECS) || name.equals(UPDATED_PRODUCER);
  }

  /**
   * Tells whether a merge reorders the documents, in which case it may open each field only once.
   */
  static boolean reorder(MergeState state) {
    return Arrays.stream(state.docValuesProducers)
        .anyMatch(
            producer ->
                producer != null
                    && producer
                        .getClass()
                        .getName()
                        .startsWith(SortingCodecReader.class.getName()));
  }

  /** Tells whether values are of one of Lucene's classes, which may still wrap another's. */
  static boolean isOutermostLucenes(BinaryDocValues values) {
    return values.getClass().getName().startsWith(LUCENE);
  }
}
