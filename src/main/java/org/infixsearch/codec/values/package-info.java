/**
 * Gets the framed values of a field from any reader or merge. {@code FieldMark} tells a substring
 * field from others, and {@code PlainBytes} decides what becomes of bytes without a frame.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.codec.values;

import org.jspecify.annotations.NullMarked;
