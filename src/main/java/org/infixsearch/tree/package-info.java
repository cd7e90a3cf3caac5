/**
 * Generalized suffix trees: {@code builder} makes one and writes it as bytes, {@code reader}
 * searches those bytes, and {@code format} has the layout that both share.
 *
 * <p>A tree knows bytes and Lucene's I/O primitives, but no documents. It holds <em>entries</em>,
 * numbered from 0, each a series of terminated values.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.tree;

import org.jspecify.annotations.NullMarked;
