/**
 * Builds, freezes and reads a generalized suffix tree. It knows bytes and Lucene's I/O primitives,
 * but no documents: a tree holds <em>entries</em>, numbered from 0, each a run of terminated
 * values.
 *
 * <p>{@link org.infixsearch.tree.SuffixTree} is the place to start reading.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.tree;

import org.jspecify.annotations.NullMarked;
