/**
 * Prints results as text or as JSON: a {@code Printer} the lines of a search, and {@code
 * BucketPrinter} the counts of {@code infix top}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.output;

import org.jspecify.annotations.NullMarked;
