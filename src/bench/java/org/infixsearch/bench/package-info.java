/**
 * Measures Infix beside its peers: {@code bin/benchmark}. Not part of the product.
 *
 * <p>A {@code Comparison} takes one {@code Corpus}, draws {@code Needle}s from it with their true
 * counts, and then, for each {@code Engine} in a JVM of its own, times {@code Indexing} and runs a
 * {@code QueryTrial}. The {@code Results} are a TSV file, from which {@code Report} and {@code
 * Chart} are made.
 */
@NullMarked
package org.infixsearch.bench;

import org.jspecify.annotations.NullMarked;
