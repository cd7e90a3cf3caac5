/**
 * The bytes that every other package shares: how a document's values are framed, and how numbers
 * are packed into bits.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.text;

import org.jspecify.annotations.NullMarked;
