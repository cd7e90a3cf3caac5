/**
 * Measures Infix beside its peers: {@code bin/benchmark}. Not part of the product.
 *
 * <p>{@code corpus} prepares the text and draws patterns from it, {@code engines} has the
 * contestants, {@code measure} times them, {@code results} holds the figures, and {@code report}
 * makes tables and a chart of those.
 */
@NullMarked
package org.infixsearch.bench;

import org.jspecify.annotations.NullMarked;
