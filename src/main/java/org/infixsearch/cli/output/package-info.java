/**
 * Prints the selected lines, as grep does or as JSON.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.cli.output;

import org.jspecify.annotations.NullMarked;
