package org.infixsearch.opensearch.mapping;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.BytesRef;
import org.infixsearch.SubstringValues;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.util.BigArrays;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.fielddata.IndexFieldData.XFieldComparatorSource.Nested;
import org.opensearch.index.fielddata.LeafFieldData;
import org.opensearch.index.fielddata.ScriptDocValues;
import org.opensearch.index.fielddata.SortedBinaryDocValues;
import org.opensearch.index.fielddata.fieldcomparator.BytesRefFieldComparatorSource;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.MultiValueMode;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;
import org.opensearch.search.aggregations.support.ValuesSourceType;
import org.opensearch.search.sort.BucketedSort;
import org.opensearch.search.sort.SortOrder;

/**
 * A field's values for sorting, aggregations, scripts and {@code docvalue_fields}. They are read
 * from the segment as they are needed; nothing is loaded onto the heap.
 */
final class SubstringFieldData implements IndexFieldData<LeafFieldData> {
  private final String field;

  SubstringFieldData(String field) {
    this.field = field;
  }

  @Override
  public String getFieldName() {
    return field;
  }

  @Override
  public ValuesSourceType getValuesSourceType() {
    return CoreValuesSourceType.BYTES;
  }

  @Override
  public LeafFieldData load(LeafReaderContext leaf) {
    return new Leaf(leaf.reader(), field);
  }

  @Override
  public LeafFieldData loadDirect(LeafReaderContext leaf) {
    return load(leaf);
  }

  @Override
  public SortField sortField(
      @Nullable Object missing, MultiValueMode mode, @Nullable Nested nested, boolean reverse) {
    return new SortField(
        field, new BytesRefFieldComparatorSource(this, missing, mode, nested), reverse);
  }

  @Override
  public BucketedSort newBucketedSort(
      BigArrays bigArrays,
      @Nullable Object missing,
      MultiValueMode mode,
      @Nullable Nested nested,
      SortOrder order,
      DocValueFormat format,
      int bucketSize,
      BucketedSort.ExtraData extra) {
    throw new IllegalArgumentException("only supported on numeric fields");
  }

  private record Leaf(LeafReader reader, String field) implements LeafFieldData {
    @Override
    public SortedBinaryDocValues getBytesValues() {
      try {
        return new SortedDistinctValues(SubstringValues.of(reader, field));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public ScriptDocValues<?> getScriptValues() {
      return new ScriptDocValues.Strings(getBytesValues());
    }

    @Override
    public long ramBytesUsed() {
      return 0;
    }

    @Override
    public void close() {}
  }

  /** A document's values as a {@code keyword} field has them: in byte order, each once. */
  private static final class SortedDistinctValues extends SortedBinaryDocValues {
    private final SubstringValues in;
    private final List<BytesRef> values = new ArrayList<>();
    private int next;

    SortedDistinctValues(SubstringValues in) {
      this.in = in;
    }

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
  }
}
