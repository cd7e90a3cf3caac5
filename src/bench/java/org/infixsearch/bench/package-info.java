/**
 * Measures Infix beside its peers: {@code bin/benchmark}. Not part of the product.
 *
 * <p>{@code corpus} prepares the text, {@code search} draws searches from it, and {@code trial}
 * times them on the engines of {@code lucene} or {@code node}. Start at {@code Benchmark}.
 *
 * <p>It uses only the public API, so that it runs an earlier release as it runs this one.
 */
@NullMarked
package org.infixsearch.bench;

import org.jspecify.annotations.NullMarked;
