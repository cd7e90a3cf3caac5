/**
 * Selects lines and prints them. {@code SearchRunner} decides for each input whether {@code
 * IndexedLines} finds them in the index or {@code InputScan} reads the input itself. A {@code
 * Printer} writes them as text or as JSON.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.search;

import org.jspecify.annotations.NullMarked;
