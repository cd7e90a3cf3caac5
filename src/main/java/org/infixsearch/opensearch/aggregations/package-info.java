/**
 * The {@code substring_terms} aggregation. {@code SubstringTermsBuilder} hands OpenSearch's own
 * {@code terms} the {@code StretchValues} of each document or, where only counts are wanted, takes
 * a {@code TallyAggregator}, which reads the trees.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.aggregations;

import org.jspecify.annotations.NullMarked;
