/**
 * Collections of unboxed numbers. The JDK has none, and Lucene's are in a package that it does not
 * promise to keep.
 *
 * @lucene.internal
 */
@NullMarked
package org.infixsearch.primitives;

import org.jspecify.annotations.NullMarked;
