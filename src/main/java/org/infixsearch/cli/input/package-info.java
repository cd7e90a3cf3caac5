/**
 * Turns paths into lines. {@code InputFinder} finds the {@code Input}s. {@code DecompressedInput}
 * recognizes compressed files and unpacks them, {@code TextLayout} judges the encoding, and {@code
 * LineReader} cuts the lines.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.input;

import org.jspecify.annotations.NullMarked;
