/**
 * A block as it is stored: its description, its compressed text, and the file that it is read from.
 * A search starts at {@code SubstringDocValues}, and opens a {@code BlockReader} for each block.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.codec.block;

import org.jspecify.annotations.NullMarked;
