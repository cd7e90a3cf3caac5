package org.infixsearch.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterBinaryDocValues;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.OneMergeWrappingMergePolicy;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.Sorter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;

/** Readers and merge policies that come between a segment and whoever reads it. */
public final class Rewrites {
  private Rewrites() {}

  /** Returns a reader that shows other binary doc values in place of the real ones. */
  public static LeafReader showing(LeafReader reader, UnaryOperator<BinaryDocValues> view) {
    return new FilterLeafReader(reader) {
      @Override
      public BinaryDocValues getBinaryDocValues(String field) throws IOException {
        BinaryDocValues values = in.getBinaryDocValues(field);
        return values == null ? null : view.apply(values);
      }

      @Override
      public CacheHelper getCoreCacheHelper() {
        return null;
      }

      @Override
      public CacheHelper getReaderCacheHelper() {
        return null;
      }
    };
  }

  /** Returns a reader that changes nothing, though its doc values are of a class of its own. */
  public static LeafReader forwarding(LeafReader reader) {
    return showing(reader, values -> new FilterBinaryDocValues(values) {});
  }

  /** Masks as OpenSearch's security plugin does: in the doc value, decoded as UTF-8. */
  public static BinaryDocValues masked(BinaryDocValues values, String regex) {
    return new FilterBinaryDocValues(values) {
      @Override
      public BytesRef binaryValue() throws IOException {
        byte[] bytes = BytesRef.deepCopyOf(in.binaryValue()).bytes;
        return new BytesRef(new String(bytes, StandardCharsets.UTF_8).replaceAll(regex, "XXX"));
      }
    };
  }

  /**
   * Returns a policy whose merges read each segment through {@code wrapper} and, when {@code
   * reverses} says so, put the documents in reverse order.
   */
  public static MergePolicy merging(
      MergePolicy policy, UnaryOperator<LeafReader> wrapper, BooleanSupplier reverses) {
    UnaryOperator<MergePolicy.OneMerge> rewrite =
        merge ->
            new MergePolicy.OneMerge(merge.segments) {
              @Override
              public CodecReader wrapForMerge(CodecReader reader) throws IOException {
                return SlowCodecReaderWrapper.wrap(wrapper.apply(merge.wrapForMerge(reader)));
              }

              @Override
              public Sorter.DocMap reorder(CodecReader reader, Directory dir, Executor executor) {
                return reverses.getAsBoolean() ? reversal(reader.maxDoc()) : null;
              }
            };
    return new FilterMergePolicy(new OneMergeWrappingMergePolicy(policy, rewrite)) {
      /** The merge of {@code addIndexes}. */
      @Override
      public MergeSpecification findMerges(CodecReader... readers) {
        MergeSpecification merges = new MergeSpecification();
        merges.add(
            new OneMerge(readers) {
              @Override
              public Sorter.DocMap reorder(CodecReader reader, Directory dir, Executor executor) {
                return reverses.getAsBoolean() ? reversal(reader.maxDoc()) : null;
              }
            });
        return merges;
      }
    };
  }

  private static Sorter.DocMap reversal(int size) {
    return new Sorter.DocMap() {
      @Override
      public int oldToNew(int doc) {
        return size - 1 - doc;
      }

      @Override
      public int newToOld(int doc) {
        return size - 1 - doc;
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
