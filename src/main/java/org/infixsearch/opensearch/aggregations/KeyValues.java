package org.infixsearch.opensearch.aggregations;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringFacet;
import org.opensearch.index.fielddata.SortedBinaryDocValues;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;
import org.opensearch.search.aggregations.support.ValuesSource;
import org.opensearch.search.aggregations.support.ValuesSourceConfig;

/** Shows an aggregation the keys of each document in place of the field's values. */
final class KeyValues extends ValuesSourceConfig {
  private final SubstringFacet facet;
  private final ValuesSource source;

  KeyValues(SubstringFacet facet, ValuesSourceConfig field, QueryShardContext context) {
    super(
        CoreValuesSourceType.BYTES,
        field.fieldContext(),
        false,
        null,
        null,
        field.missing(),
        null,
        DocValueFormat.RAW,
        context::nowInMillis);
    this.facet = facet;
    ValuesSource keys =
        new ValuesSource.Bytes() {
          @Override
          public SortedBinaryDocValues bytesValues(LeafReaderContext leaf) {
            return keysIn(facet.in(leaf));
          }
        };
    source =
        field.missing() == null
            ? keys
            : CoreValuesSourceType.BYTES.replaceMissing(
                keys, field.missing(), DocValueFormat.RAW, context::nowInMillis);
  }

  SubstringFacet facet() {
    return facet;
  }

  @Override
  public ValuesSource getValuesSource() {
    return source;
  }

  /**
   * A document's keys, which are distinct but not sorted: {@code terms} relies on the order only to
   * skip duplicates.
   */
  private static SortedBinaryDocValues keysIn(SubstringFacet.Segment segment) {
    return new SortedBinaryDocValues() {
      private int next;

      @Override
      public boolean advanceExact(int doc) throws IOException {
        next = 0;
        return segment.advanceExact(doc);
      }

      @Override
      public int docValueCount() {
        return segment.count();
      }

      @Override
      public BytesRef nextValue() {
        return segment.bytes(next++);
      }
    };
  }
}
