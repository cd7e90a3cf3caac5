/**
 * Turns paths into lines. {@code InputFinder} finds the {@code Input}s. {@code InputFiles} gives
 * the files in each, {@code TextLayout} judges the encoding, and {@code LineReader} cuts the lines.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.input;

import org.jspecify.annotations.NullMarked;
