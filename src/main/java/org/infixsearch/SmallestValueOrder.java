package org.infixsearch;

import java.io.IOException;
import java.util.Collections;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterBinaryDocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.FieldComparatorSource;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.codec.values.FieldMark;
import org.infixsearch.text.Framing;

/** Orders documents by the smallest value of a substring field, and those with none first. */
final class SmallestValueOrder extends FieldComparatorSource {
  /** The only instance, so that sort fields of one name and direction are equal. */
  static final SmallestValueOrder INSTANCE = new SmallestValueOrder();

  private SmallestValueOrder() {}

  @Override
  public FieldComparator<BytesRef> newComparator(
      String field, int numHits, Pruning pruning, boolean reversed) {
    return new FieldComparator.TermValComparator(numHits, field, /* sortMissingLast= */ false) {
      @Override
      protected BinaryDocValues getBinaryDocValues(LeafReaderContext leaf, String name)
          throws IOException {
        BinaryDocValues values = FieldMark.values(leaf, name);
        return values == null ? DocValues.emptyBinary() : new SmallestValues(values);
      }
    };
  }

  @Override
  public String toString() {
    return "smallest value of a SubstringField";
  }

  /** Each document's smallest value, for a comparator, which moves by {@code advanceExact}. */
  private static final class SmallestValues extends FilterBinaryDocValues {
    private BytesRef smallest = new BytesRef();

    SmallestValues(BinaryDocValues framed) {
      super(framed);
    }

    @Override
    public boolean advanceExact(int doc) throws IOException {
      if (!in.advanceExact(doc)) {
        return false;
      }
      BytesRef framed = in.binaryValue();
      if (framed.length == 0) {
        return false;
      }
      smallest = Collections.min(Framing.split(framed));
      return true;
    }

    @Override
    public BytesRef binaryValue() {
      return smallest;
    }
  }
}
