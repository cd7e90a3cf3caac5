/**
 * The command line's index. {@code IndexFolder} describes what is on disk. {@code IndexUpdate}
 * compares inputs with the {@code Catalog} and hands new lines to {@code LineWriter}; an {@code
 * IndexSnapshot} reads them back.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.index;

import org.jspecify.annotations.NullMarked;
