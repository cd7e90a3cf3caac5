/**
 * Selects lines. {@code SearchRunner} decides for each input whether {@code IndexSearch} finds them
 * in the index or {@code InputScan} reads the input itself.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.search;

import org.jspecify.annotations.NullMarked;
