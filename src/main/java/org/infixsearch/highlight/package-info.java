/**
 * Finds the parts of a value to highlight, in the text as the user wrote it. Start at {@code
 * MarkedText}.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.highlight;

import org.jspecify.annotations.NullMarked;
