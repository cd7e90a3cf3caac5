/**
 * Searches a frozen tree where it lies, in a file. {@code FrozenTree} finds the {@code Subtree} of
 * a string, {@code SubtreeCollector} lists the entries below it, and {@code NodeReader} decodes one
 * node for both.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.tree.reader;

import org.jspecify.annotations.NullMarked;
