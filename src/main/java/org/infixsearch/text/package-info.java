/**
 * The bytes that every other package shares: how a document's values are framed, how numbers are
 * packed into bits, and how runs of bytes are hashed.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.text;

import org.jspecify.annotations.NullMarked;
