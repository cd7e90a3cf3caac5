/**
 * Keeps text and suffix trees in Lucene segments, as a doc-values format. {@code
 * SubstringDocValuesFormat} has the grammar of the files, and {@code RoutingFormat} sends the
 * substring fields of another codec to it. {@code write} builds and merges blocks, {@code block}
 * stores and reads one, and {@code values} gets a field's values from any reader.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.codec;

import org.jspecify.annotations.NullMarked;
