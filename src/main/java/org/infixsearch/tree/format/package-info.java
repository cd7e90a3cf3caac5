/**
 * The layout of a frozen tree, shared by its writer and its reader. The Javadoc of {@code
 * SubstringDocValuesFormat} has the grammar.
 *
 * <p>A field of a node has its width in {@code NodeLayout}, is written by {@code TreeWriter} and is
 * read by {@code NodeReader}. A new field needs a new format version, which is set in {@code
 * TreeHeader}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.tree.format;

import org.jspecify.annotations.NullMarked;
