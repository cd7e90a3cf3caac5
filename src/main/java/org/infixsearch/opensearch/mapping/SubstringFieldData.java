package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringValues;
import org.opensearch.index.fielddata.SortedBinaryDocValues;
import org.opensearch.index.fielddata.plain.BinaryDVLeafFieldData;
import org.opensearch.index.fielddata.plain.BinaryIndexFieldData;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;

/**
 * A field's values for sorting, aggregations, scripts and {@code docvalue_fields}. They are read
 * from the segment as they are needed; nothing is loaded onto the heap.
 */
final class SubstringFieldData extends BinaryIndexFieldData {
  SubstringFieldData(String field) {
    super(field, CoreValuesSourceType.BYTES);
  }

  @Override
  public BinaryDVLeafFieldData load(LeafReaderContext leaf) {
    return new BinaryDVLeafFieldData(leaf.reader(), fieldName) {
      @Override
      public SortedBinaryDocValues getBytesValues() {
        try {
          return sortedDistinct(SubstringValues.of(leaf.reader(), fieldName));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /** A document's values as a {@code keyword} field has them: in byte order, each once. */
  private static SortedBinaryDocValues sortedDistinct(SubstringValues in) {
    return new SortedBinaryDocValues() {
      private final List<BytesRef> values = new ArrayList<>();
      private int next;

      @Override
      public boolean advanceExact(int doc) throws IOException {
        values.clear();
        next = 0;
        if (!in.advanceExact(doc)) {
          return false;
        }
        if (in.count() == 1) {
          values.add(in.bytes(0));
        } else {
          SortedSet<BytesRef> distinct = new TreeSet<>();
          for (int i = 0; i < in.count(); i++) {
            distinct.add(BytesRef.deepCopyOf(in.bytes(i)));
          }
          values.addAll(distinct);
        }
        return !values.isEmpty();
      }

      @Override
      public int docValueCount() {
        return values.size();
      }

      @Override
      public BytesRef nextValue() {
        return values.get(next++);
      }
    };
  }
}
