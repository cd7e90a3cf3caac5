/**
 * The aggregations {@code substring_terms} and {@code substring_patterns}. {@code
 * SubstringTermsBuilder} hands OpenSearch's own {@code terms} the {@code KeyValues} of each
 * document or, where only counts are wanted, takes a {@code TallyAggregator}, which reads the trees
 * or the shapes.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.aggregations;

import org.jspecify.annotations.NullMarked;
