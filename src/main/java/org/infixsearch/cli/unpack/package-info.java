/**
 * Takes compression and archives off a file, and gives the bytes of each file inside. Start at
 * {@code Unpacker}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.unpack;

import org.jspecify.annotations.NullMarked;
