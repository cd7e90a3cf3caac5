package org.infixsearch.opensearch.compat;

import org.opensearch.search.aggregations.LeafBucketCollector;

/**
 * A collector that is handed runs of hits at once where OpenSearch can do that, from 3.3 on.
 *
 * @lucene.internal
 */
public abstract class RangeBucketCollector extends LeafBucketCollector {
  @SuppressWarnings("MissingOverride") // It overrides nothing in the older versions.
  public abstract void collectRange(int min, int max);
}
