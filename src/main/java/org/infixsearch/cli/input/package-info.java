/**
 * Turns paths into lines. {@code InputFinder} finds the {@code Input}s. For each file in them,
 * {@code TextLayout} judges how to read it, {@code LineReader} cuts the lines, and {@code
 * LineDecoder} makes text of them.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.input;

import org.jspecify.annotations.NullMarked;
