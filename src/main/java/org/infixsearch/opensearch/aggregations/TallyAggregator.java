package org.infixsearch.opensearch.aggregations;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.infixsearch.SubstringFacet;
import org.infixsearch.opensearch.compat.RangeBucketCollector;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lease.Releasables;
import org.opensearch.common.util.BytesRefHash;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.BucketOrder;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.InternalAggregations;
import org.opensearch.search.aggregations.InternalOrder;
import org.opensearch.search.aggregations.LeafBucketCollector;
import org.opensearch.search.aggregations.bucket.BucketUtils;
import org.opensearch.search.aggregations.bucket.LocalBucketCountThresholds;
import org.opensearch.search.aggregations.bucket.terms.BucketPriorityQueue;
import org.opensearch.search.aggregations.bucket.terms.IncludeExclude;
import org.opensearch.search.aggregations.bucket.terms.StringTerms;
import org.opensearch.search.aggregations.bucket.terms.TermsAggregationBuilder;
import org.opensearch.search.aggregations.bucket.terms.TermsAggregator;
import org.opensearch.search.aggregations.support.ValuesSourceAggregatorFactory;
import org.opensearch.search.internal.SearchContext;

/**
 * Counts keys for a top-level aggregation without children. It only notes a segment's hits, and
 * then has them counted together, which the trees can do without reading them. Like that of {@code
 * terms}, its table of buckets is charged to the request circuit breaker.
 */
final class TallyAggregator extends TermsAggregator {
  /** Makes the aggregators of one shard. */
  static ValuesSourceAggregatorFactory factory(
      TermsAggregationBuilder options,
      KeyValues values,
      QueryShardContext shard,
      AggregatorFactories.Builder children,
      Map<String, Object> metadata)
      throws IOException {
    return new ValuesSourceAggregatorFactory(
        options.getName(), values, shard, null, children, metadata) {
      @Override
      protected Aggregator createUnmapped(
          SearchContext context, Aggregator parent, Map<String, Object> metadata) {
        throw new IllegalStateException("an unmapped field is left to the terms aggregation");
      }

      @Override
      protected Aggregator doCreateInternal(
          SearchContext context,
          Aggregator parent,
          CardinalityUpperBound cardinality,
          Map<String, Object> metadata)
          throws IOException {
        int shardSize = options.shardSize();
        if (shardSize < 0 && !InternalOrder.isKeyOrder(options.order())) {
          shardSize = BucketUtils.suggestShardSideQueueSize(options.size());
        }
        BucketCountThresholds thresholds =
            new BucketCountThresholds(
                options.minDocCount(), options.shardMinDocCount(), options.size(), shardSize);
        thresholds.ensureValidity();
        return new TallyAggregator(
            options, values.facet(), factories, context, thresholds, metadata);
      }

      @Override
      protected boolean supportsConcurrentSegmentSearch() {
        return true;
      }
    };
  }

  private final SubstringFacet facet;
  private final boolean showsErrors;
  private final IncludeExclude.@Nullable StringFilter filter;
  private final BytesRefHash keys;

  /** The segment whose hits are being noted. */
  private @Nullable LeafReaderContext leaf;

  private FixedBitSet hits = new FixedBitSet(0);

  private TallyAggregator(
      TermsAggregationBuilder options,
      SubstringFacet facet,
      AggregatorFactories children,
      SearchContext context,
      BucketCountThresholds thresholds,
      Map<String, Object> metadata)
      throws IOException {
    super(
        options.getName(),
        children,
        context,
        null,
        thresholds,
        options.order(),
        DocValueFormat.RAW,
        SubAggCollectionMode.DEPTH_FIRST,
        metadata);
    this.facet = facet;
    showsErrors = options.showTermDocCountError();
    IncludeExclude rules = options.includeExclude();
    filter =
        rules == null
            ? null
            : rules.convertToStringFilter(
                format, context.getQueryShardContext().getIndexSettings().getMaxRegexLength());
    keys = new BytesRefHash(context.bigArrays());
  }

  @Override
  protected LeafBucketCollector getLeafCollector(
      LeafReaderContext next, LeafBucketCollector children) throws IOException {
    tallyLeaf();
    int maxDoc = next.reader().maxDoc();
    addRequestCircuitBreakerBytes(maxDoc / Byte.SIZE - hits.length() / Byte.SIZE);
    FixedBitSet docs = new FixedBitSet(maxDoc);
    leaf = next;
    hits = docs;
    return new RangeBucketCollector() {
      @Override
      public void collect(int doc, long parentBucket) {
        docs.set(doc);
      }

      @Override
      public void collectRange(int min, int max) {
        docs.set(min, max);
      }
    };
  }

  @Override
  protected void doPostCollection() throws IOException {
    tallyLeaf();
  }

  private void tallyLeaf() throws IOException {
    LeafReaderContext noted = leaf;
    leaf = null;
    if (noted != null && !facet.in(noted).tally(context.searcher(), hits, this::add)) {
      if (context.isCancelled()) {
        throw new TaskCancelledException(
            "cancelled task with reason: " + context.getTask().getReasonCancelled());
      }
      context.setSearchTimedOut(true);
    }
  }

  private void add(BytesRef key, int documents) {
    if (filter == null || filter.accept(key)) {
      long bucket = keys.add(key);
      incrementBucketDocCount(bucket < 0 ? ~bucket : bucket, documents);
    }
  }

  @Override
  public InternalAggregation[] buildAggregations(long[] parentBuckets) {
    LocalBucketCountThresholds local = context.asLocalBucketCountThresholds(bucketCountThresholds);
    int size = (int) Math.min(keys.size(), local.getRequiredSize());
    BucketPriorityQueue<StringTerms.Bucket> best =
        new BucketPriorityQueue<>(size, partiallyBuiltBucketComparator);
    long others = 0;
    for (long bucket = 0; bucket < keys.size(); bucket++) {
      long count = bucketDocCount(bucket);
      others += count;
      if (count >= local.getMinDocCount()) {
        // A view of the table would not do: that is recycled when the search ends.
        BytesRef key = BytesRef.deepCopyOf(keys.get(bucket, new BytesRef()));
        best.insertWithOverflow(
            new StringTerms.Bucket(key, count, InternalAggregations.EMPTY, showsErrors, 0, format));
      }
    }
    List<StringTerms.Bucket> buckets = new ArrayList<>();
    for (StringTerms.Bucket bucket : best) {
      buckets.add(bucket);
      others -= bucket.getDocCount();
    }
    return new InternalAggregation[] {result(buckets, others)};
  }

  @Override
  public InternalAggregation buildEmptyAggregation() {
    return result(new ArrayList<>(), 0);
  }

  private StringTerms result(List<StringTerms.Bucket> buckets, long others) {
    BucketOrder forReducing = InternalOrder.isKeyOrder(order) ? order : BucketOrder.key(true);
    buckets.sort(forReducing.comparator());
    return new StringTerms(
        name,
        forReducing,
        order,
        metadata(),
        format,
        bucketCountThresholds.getShardSize(),
        showsErrors,
        others,
        buckets,
        0,
        bucketCountThresholds);
  }

  @Override
  protected void doClose() {
    Releasables.close(keys);
  }
}
