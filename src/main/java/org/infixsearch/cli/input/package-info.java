/**
 * Turns paths into lines. {@code InputFinder} finds the {@code Input}s. {@code InputBytes}
 * recognizes compressed files and unpacks them, {@code TextFormat} judges the encoding, and {@code
 * LineReader} cuts the lines.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.input;

import org.jspecify.annotations.NullMarked;
