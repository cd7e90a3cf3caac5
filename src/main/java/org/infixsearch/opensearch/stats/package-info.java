/**
 * {@code GET /_plugins/_infix/stats}. {@code RestStats} takes the request, and {@code
 * TransportStats} gathers the {@code Figures} of each primary shard into a {@code StatsResponse}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.opensearch.stats;

import org.jspecify.annotations.NullMarked;
